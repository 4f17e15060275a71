"""The language of claims, and the search for counterexamples."""

import json
import random
from contextlib import suppress

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.experiments.claims.arithmetic import Undecided
from arrival.experiments.claims.language import statement_in
from arrival.experiments.claims.testing import attempted
from arrival.experiments.measures import Measured
from arrival.formats import read
from arrival.run import simulate
from tests.cli.test_commands import arrival as command

COUNTER = arrival.generate("counter", 4)  # 30 steps, and YES.


def holds(text):
    return statement_in(text).truth(Measured(COUNTER, Budget()))[0]


@pytest.mark.parametrize(
    "text",
    [
        "steps = 2^(n+1) - 2 == 2**{5} − 2",
        "2^3^2 = 512 and -2^2 = -4 and 2^-1 = .5",
        "0.1 + 0.2 = 3/10 and 1.5e30 = 15 * 10^29",
        "7 // 2 = 3 and -7 mod 3 = 2 and 7.5 % 2 = 1.5",
        "2n + 3(n - 1) = 17 and n² = 16 = 2ⁿ",
        "sqrt(n) = 2 = 8^(1/3) and log2(1/8) = -3 and sqrt(2^200) = 2^100",
        "1.41421356237309504880 < sqrt(2) < 1.41421356237309504881",
        "floor(log2(STEPS)) = 4 and ceil(2^sqrt(2)) = 3 and abs(1 - n) = max(3, min(n, 1))",
        "not n > 4 or n < 0 and n < 0",
        "n < 0 implies n < 0 implies n < 0",
        "verdict = YES iff (fvs ≤ 1 ∧ ℓ ≠ 3)",
        "n = 0 ⇒ 1 / (n - 4) > 0",
        "10^400 + 1 > 10^400 and probes(FVS + nested) > 0",
    ],
)
def test_a_true_statement_is_true_and_its_negation_false(text):
    assert holds(text) and not holds(f"not ({text})")


def test_any_arithmetic_agrees_with_pythons_fractions():
    from fractions import Fraction

    def term(rng, depth):
        if not depth or rng.random() < 0.2:
            return rng.choice(["n", "steps", "2", "3", "7"])
        sign = rng.choice(["+", "-", "*", "/", "//", "%", "* -"])
        return rng.choice(["{} {} {}", "({} {} {})"]).format(
            term(rng, depth - 1), sign, term(rng, depth - 1)
        )

    compared = 0
    for seed in range(400):
        text = term(random.Random(seed), 4)
        exact = "".join(f"F({c})" if c.isdigit() else c for c in text).replace("//", "// ")
        with suppress(ZeroDivisionError):
            value = Fraction(
                eval(exact, {"F": Fraction, "n": Fraction(4), "steps": Fraction(30)})
            ).limit_denominator(10**9)
            assert holds(f"abs({text} - ({value})) < 1/10^9"), text
            compared += 1
    assert compared > 300


@pytest.mark.parametrize(
    ("text", "pointed", "cause"),
    [
        ("stepz < 2^n", "»stepz« < 2^n", "no measure 'stepz'"),
        ("steps < 9^9^9", "steps < »9^9^9«", "more than 20,000 digits"),
        ("steps < 1e99999", "steps < »1e99999«", "more than 20,000 digits"),
        ("steps <", "steps <» «", "A number or a measure is missing"),
        ("steps < (n + 1", "steps < »(«n + 1", "not closed"),
        ("steps < n)", "steps < n»)«", "closes nothing"),
        ("steps < n n", "steps < n »n«", "A sign is missing"),
        ("steps < n!", "steps < n»!«", "not known"),
        ("steps + 1", "»steps + 1«", "Compare it"),
        ("n > 1 and fvs", "n > 1 and »fvs«", "Compare it"),
        ("(n > 1) + 1 > 0", "»(n > 1)« + 1 > 0", "a number is needed"),
        ("steps < 1/0", "steps < »1/0«", "divides by zero"),
        ("steps < ln(n)", "steps < »ln«(n)", "The functions are"),
        ("max(n) > 1", "»max(n)« > 1", "max(a, b)"),
        ("__import__('os') > 0", "»__import__«('os') > 0", "The functions are"),
        ("(" * 99 + "n", "(" * 30 + "»(«", "nests more than 30"),
    ],
)
def test_a_slip_is_pointed_at(text, pointed, cause):
    with pytest.raises(ArrivalError) as error:
        statement_in(text)
    assert pointed in str(error.value) and cause in str(error.value)


def test_any_text_is_read_or_refused():
    words = [
        *[
            "n",
            "2",
            "0",
            ".5",
            "(",
            ")",
            "(",
            ")",
            "+",
            "-",
            "*",
            "/",
            "^",
            "<",
            "=",
            ",",
            "and",
            "not",
            "implies",
            "max",
            "sqrt",
            "log2",
            "probes",
            "²",
            "9^99",
            "'",
        ]
    ]
    for seed in range(3000):
        rng = random.Random(seed)
        with suppress(ArrivalError, Undecided):
            assert holds(" ".join(rng.choices(words, k=rng.randint(1, 9)))) in (True, False)


def test_what_is_too_close_or_too_large_is_not_decided():
    for text in ("sqrt(2) * sqrt(2) = 2", "steps^steps^n > 1"):
        with pytest.raises(Undecided):
            holds(text)
    with pytest.raises(ArrivalError, match="divides by zero where steps = 1, fvs = 0"):
        arrival.check_claim("steps / fvs < 100")


def test_the_smallest_counterexample_comes_with_its_figures():
    found = attempted("fvs <= 1 implies steps <= n^2 + 4", 4, Budget())
    assert (found.case.n, found.complete_up_to, simulate(found.case).steps) == (3, 2, 14)
    assert found.figures == "1 <= 1 implies 14 <= 3^2 + 4, that is 1 <= 1 implies 14 <= 13"
    assert found.answer().startswith("False on an instance of 3 switches, and on no smaller one")


def test_a_large_counterexample_is_found_and_shrunk():
    found = attempted("fvs <= 1 implies steps <= n^3 + 1", 2, Budget())
    assert found.is_refuted and simulate(found.case).steps > found.case.n**3 + 1
    assert found.case.n == 9 and "no smaller" not in found.answer()


def test_a_counterexample_that_no_cut_shrinks_gives_way_to_a_smaller_one():
    found = attempted("n != 7 and n != 8", 1, Budget())
    assert found.case.n == 7
    assert attempted("n != 3 and n != 8", 1, Budget()).case.n == 3


def test_a_true_claim_tells_what_was_tried_and_the_tightest_case():
    found = attempted("n >= 3 implies steps <= 2^(n + 1) - 2", 3, Budget())
    said = " ".join([found.answer(), *found.details()])
    assert not found.is_refuted and found.tried["small"] == 8 + 96 + 1_868
    assert list(found.tried) == ["small", "of the families", "random", "in a hunt"]
    assert (found.vacuous, simulate(found.case).steps, found.case.n) == (104, 14, 3)
    assert "prove" not in said and "every instance of up to 3 switches" in said


def test_a_function_is_a_claim(tmp_path):
    case = arrival.check_claim(lambda a: len(set(a.heads)) < 4)
    case.save(tmp_path / "case.json")
    assert arrival.load(tmp_path / "case.json").n == case.instance.n == 2
    assert arrival.check_claim(lambda a: a.ell <= a.n, up_to=2) is None
    with pytest.raises(ArrivalError, match="returned None"):
        arrival.check_claim(lambda a: None)
    with pytest.raises(TimeLimit):
        arrival.check_claim("n > 0", up_to=6, time_limit=0.05)


def test_the_command_exits_with_1_and_gives_an_instance():
    result = command("claim", "steps < 2^n", "--json")
    said = json.loads(result.stdout)
    assert (result.exit_code, said["holds"], said["complete_up_to"]) == (1, False, "0")
    assert simulate(read(json.dumps(said["counterexample"])).draft.instance()).steps == 2
    result = command("claim", "ell <= n", "--up-to", "2", "--json")
    said = json.loads(result.stdout)
    assert (result.exit_code, said["holds"], said["counterexample"]) == (0, True, None)
    assert command("claim", "steps < 9^9^9").exit_code == 2
