"""The kinds of question, one record each. What follows `answer:` in a lesson picks one.

Lessons, the form, the student's view, sheets and Moodle all read this table and nothing else.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from arrival.base.errors import ArrivalError, quoted
from arrival.teaching.kinds import computed as c
from arrival.teaching.kinds.cycle_tasks import PickFVS, PickMinimumFVS
from arrival.teaching.kinds.drawing_task import DrawLongRun
from arrival.teaching.kinds.run_tasks import GiveFlow, GiveSurplusFlow, PredictSteps
from arrival.teaching.kinds.set_tasks import CarryOutMultiRun, FindFixedPoint
from arrival.teaching.kinds.short import Computed
from arrival.teaching.kinds.task import Shape, Task
from arrival.teaching.questions import Question


@dataclass(frozen=True)
class Argument:
    """A word after a kind's own, and its field in the form."""

    name: str  # As the task takes it.
    label: str
    example: str
    pattern: str = ".+?"
    after: str = ""  # The word before it. With one, the argument may be left out.
    options: tuple[str, ...] = ()


@dataclass(frozen=True)
class Kind:
    word: str  # The first after `answer:`.
    title: str  # In the form's menu.
    wording: str  # A question to start from. Its {} are the arguments.
    task: Callable[..., Task]  # Of a `Question`, and the arguments by name.
    arguments: tuple[Argument, ...] = ()

    @property
    def usage(self) -> str:
        return self.answer([argument.example for argument in self.arguments])

    def words_in(self, answer: str) -> dict[str, str] | None:
        """The arguments of an answer of this kind, by name. One that is left out is empty."""
        pattern = re.escape(self.word)
        for of in self.arguments:
            group = f"(?P<{of.name}>{of.pattern})"
            pattern += f"(?: {of.after} {group})?" if of.after else f" {group}"
        made = re.fullmatch(pattern, " ".join(answer.split()), re.I)
        return made.groupdict("") if made else None

    def answer(self, values: Sequence[str]) -> str:
        """What follows `answer:` for these arguments."""
        values = [" ".join(value.split()) for value in values]
        given = zip(self.arguments, values, strict=True)
        words = [self.word, *(f"{of.after} {value}".strip() for of, value in given if value)]
        read = self.words_in(answer := " ".join(words))
        if read is None or list(read.values()) != values:
            like = ", ".join(f"{of.label}: {of.example}" for of in self.arguments)
            raise ArrivalError(f"{quoted(answer)} cannot be asked. Fill it in like this. {like}.")
        return answer

    def first_answer(self, switch: str) -> str:
        """What the form starts with. `switch` is a name that the graph has."""
        examples = (switch if of is SWITCH else of.example for of in self.arguments)
        given = zip(self.arguments, examples, strict=True)
        return self.answer(["" if of.after else example for of, example in given])


_NUMBER, _SIZE = "[1-9][0-9]{0,5}", "[1-9][0-9]{1,8}"
SWITCH = Argument("switch", "Switch", "v1", "(?!at [0-9]).+?")
_W = Argument("w", "Trains from S", "3, 7", r"\+?[0-9].*", "at")
_ONE_TRAIN = "Each switch starts on its even edge, and flips whenever the train leaves it."
_MANY = "Trains start from S and from the yard, and stop at S. A batch splits in halves."
_FIXED = "A fixed point is a guess w that gets just as many trains back."

CHOICE = Kind(
    "choice",
    "Choose among my own answers",
    "Which of these is true?",
    Computed(c.choice, shape=Shape.CHOICE),
    (Argument("number", "Number of the right choice", "1", "[1-9][0-9]?"),),
)

KINDS = (
    Kind(
        "next",
        "Predict the next steps",
        "Where does the train go next?",
        PredictSteps,
        (
            Argument("k", "Steps to predict", "6", _NUMBER),
            Argument("after", "Steps before them", "4", "[0-9]{1,4}", "after"),
        ),
    ),
    Kind("flow", "Give a switching flow", "Give a switching flow.", GiveFlow),
    Kind(
        "surplus-flow",
        "Give a switching flow that is not the run profile",
        "Give a switching flow that is not the run profile.",
        GiveSurplusFlow,
    ),
    Kind(
        "draw",
        "Draw a graph with a long run",
        "Draw a graph that holds the train up.",
        DrawLongRun,
        (Argument("n", "Most switches", "4", _NUMBER), Argument("m", "Fewest steps", "20", r"\S+")),
    ),
    Kind("multi-run", "Carry out a multi-run", "Carry out the multi-run.", CarryOutMultiRun, (_W,)),
    Kind(
        "find-fixed-point",
        "Find a fixed point",
        "Find a guess w with D(w) = w.",
        FindFixedPoint,
        (Argument("k", "Most probes", "6", _NUMBER, "within"),),
    ),
    Kind("fvs", "Pick a feedback vertex set", "Pick switches that meet every cycle.", PickFVS),
    Kind(
        "smallest-fvs",
        "Pick a minimum feedback vertex set",
        "Pick as few switches as you can that meet every cycle.",
        PickMinimumFVS,
    ),
    Kind(
        "destination",
        "Name the train's destination",
        "Where does the train end?",
        Computed(
            c.destination,
            "run",
            _ONE_TRAIN,
            c.following,
            Shape.NAMES,
            look=c.at_origin,
            giveaway=c.one_way_out,
        ),
    ),
    Kind(
        "steps",
        "Count the run's steps",
        "How many steps does the run take?",
        Computed(
            c.steps,
            "run",
            f"{_ONE_TRAIN} The edge from the yard is no step.",
            c.following,
            look=c.at_origin,
        ),
    ),
    Kind(
        "visits",
        "Count the visits to a switch",
        "How often does the train visit {}?",
        Computed(
            c.visits,
            "run",
            f"{_ONE_TRAIN} The arrival from the yard is a visit too.",
            c.following,
            look=c.at_switch,
            giveaway=c.out_of_reach,
        ),
        (SWITCH,),
    ),
    Kind(
        "count",
        "Count the uses of an edge",
        "How often does the train leave {} by its {} edge?",
        Computed(c.uses, "run", _ONE_TRAIN, c.following, look=c.at_edge, giveaway=c.out_of_reach),
        (SWITCH, Argument("parity", "Edge", "even", "even|odd", options=("even", "odd"))),
    ),
    Kind(
        "F",
        "Count a multi-run's arrivals at a switch",
        "How many trains arrive at {} in the multi-run?",
        Computed(
            c.arrivals, "multi-run", _MANY, c.moving, look=c.at_switch, giveaway=c.out_of_reach
        ),
        (SWITCH, _W),
    ),
    Kind(
        "F",
        "Count a multi-run's arrivals at all of S",
        "How many trains arrive at each switch of S in the multi-run?",
        Computed(
            c.arrivals_at_S,
            "multi-run",
            _MANY,
            c.moving,
            Shape.COUNTS,
            look=c.at_origin,
            giveaway=c.out_of_reach,
        ),
        (_W,),
    ),
    Kind(
        "moves",
        "Count the moves in topological order",
        "How many iterations does the multi-run take in topological order?",
        Computed(
            c.moves,
            "multi-run",
            "In topological order, a switch moves all its trains at once.",
            c.moving_in_order,
            look=c.at_origin,
            model=c.in_topological_order,
        ),
        (_W,),
    ),
    Kind(
        "probes",
        "Count the search's probes",
        "How many probes does the search take?",
        Computed(
            c.probes,
            "tarski",
            "Each probe is one guess w. Count them up to the fixed point.",
            c.following,
            look=c.at_origin,
            names_search=True,
        ),
    ),
    Kind(
        "most-probes",
        "Give the search's bound for some caps",
        "How many probes can the search take at most, with the caps {}?",
        Computed(c.most_probes),
        (Argument("caps", "Caps", "8, 32"),),
    ),
    Kind(
        "fixed-point",
        "Count a switch's trains at the fixed point",
        "At the fixed point, how many trains arrive at {}?",
        Computed(
            c.fixed_arrivals,
            "tarski",
            _FIXED,
            c.following,
            look=c.at_switch,
            giveaway=c.out_of_reach,
            names_search=True,
        ),
        (SWITCH,),
    ),
    Kind(
        "finishers",
        "Count the trains that finish at the fixed point",
        "At the fixed point, how many trains reach a destination?",
        Computed(c.finishers, "tarski", _FIXED, c.following, look=c.at_origin),
    ),
    Kind(
        "phi-size",
        "Give the size of the φ-set",
        "With φ = {}, how many switches does the φ-set have?",
        Computed(
            c.phi_size,
            "phi",
            "A layer joins S if it is smaller than φ times the ball before it.",
            c.layering,
            look=c.at_layers,
            model=c.cutting_layers,
        ),
        (Argument("phi", "φ", "0.2", r"0?\.[0-9]+"),),
    ),
    Kind(
        "growth",
        "Say how 1/φ grows with n",
        "By what factor does 1/φ grow from n = {} to n = {}?",
        Computed(c.growth),
        (Argument("small", "From n", "100", _SIZE), Argument("large", "To n", "400", _SIZE)),
    ),
    Kind(
        "minimum-fvs",
        "Give the size of a minimum feedback vertex set",
        "How many switches does a minimum feedback vertex set have?",
        Computed(
            c.fvs_size,
            "cycles",
            "Each of some disjoint cycles needs a switch of its own.",
            c.breaking_cycles,
            look=c.at_a_cycle,
            model=c.meeting_cycles,
        ),
    ),
    CHOICE,
)


def kind_of(answer: str) -> tuple[Kind | None, dict[str, str]]:
    """The kind that these words pick, if any, and their arguments."""
    found = ((kind, words) for kind in KINDS if (words := kind.words_in(answer)) is not None)
    return next(found, (None, {}))


def task_of(question: Question) -> Task:
    kind, words = kind_of(question.answer)
    if kind is None:
        usages = "; ".join(kind.usage for kind in KINDS)
        raise ArrivalError(
            f"The answer {quoted(question.answer)} cannot be computed. Write: {usages}."
        )
    return kind.task(question, **words)


def is_short(answer: str) -> bool:
    """Whether these words ask for nothing that is done on the canvas."""
    kind = kind_of(answer)[0]
    return kind is None or isinstance(kind.task, Computed)


def right_choice(answer: str) -> int | None:
    """The index of the `choice:` line that an answer such as `choice 2` names."""
    return int(words["number"]) - 1 if (words := CHOICE.words_in(answer)) else None


def wording_for(answer: str) -> str:
    """A question to start from. It is Markdown, and a switch's name stays text in it."""
    kind, words = kind_of(answer)
    values = (re.sub(r"([\\`*_$~\[\]<&])", r"\\\1", value) for value in words.values())
    return kind.wording.format(*values) if kind else ""
