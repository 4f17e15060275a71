"""A user's program, written against commit d65d9fc. It must run unchanged on every later one."""

import sys
from pathlib import Path

from plugin import climb, farthest

import arrival

folder = Path(sys.argv[1])
a = arrival.load(Path(__file__).with_name("graph-json.json"), even=None)

by_name = arrival.solve(a, set="farthest", search="climb")
by_function = arrival.solve(a, set=farthest, search=climb)
assert by_name.destination == by_function.destination == "ja; oui"
assert (by_name.S, by_name.probes) == (by_function.S, by_function.probes)
arrival.play(a, "tarski", set=farthest, search=climb).save(folder / "w.csv", format="probes")
assert (folder / "w.csv").read_text().count("\n") == by_name.probes + 1

arrival.register_set("nothing", lambda instance: [])
arrival.register_search("lazy", lambda D, caps: caps)
assert arrival.solve(a, set="nothing", search="lazy").steps == 42

case = arrival.check_search(lambda D, caps: (0,) * len(caps))
assert isinstance(case, arrival.Counterexample) and "fixed point" in case.message
assert case.D((0,) * len(case.caps)) != (0,) * len(case.caps)
case.save(folder / "case.json")
assert arrival.load(folder / "case.json").successors == case.instance.successors

for family in ("web-3", "nest-2", "rails", "rough"):
    assert arrival.solve(arrival.generate(family, 40, 1)).is_run_profile
