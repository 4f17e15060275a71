"""Plain simulation of any draft, and seeded pairs of drafts, as the reference for `changes`."""

import random
from collections import Counter
from dataclasses import replace
from itertools import islice

from arrival.editing.draft import Draft

LONG = 3000  # Steps. A run of at most 7 switches that ends has fewer than 7 * 2^7.


def visits(draft):
    """The vertices that the train comes to. A missing edge leads to None."""
    at, left = draft.origin, Counter()
    while True:
        yield at
        if at not in draft.switches:
            return
        left[at] += 1
        at = draft.switches[at][(left[at] - 1) % 2]


def path(draft):
    return list(islice(visits(draft), LONG))


def fate(draft):
    last = path(draft)[-1]
    ends = {None: "unfinished", draft.destinations[0]: "YES", draft.destinations[1]: "NO"}
    return ends.get(last, "endless")


def with_edges(draft, switch, heads):
    return replace(draft, switches={**draft.switches, switch: tuple(heads)})


def random_draft(rng, gaps=0.0):
    names = [f"v{i}" for i in range(rng.randint(1, 6))]

    def head():
        return None if rng.random() < gaps else rng.choice([*names, *names, "d", "dbar"])

    return Draft({name: (head(), head()) for name in names}, "v0", ("d", "dbar"))


def changed(draft, rng):
    """After one swap, new target, new switch, removed switch or new origin."""
    switch, other = rng.choice([*draft.switches]), rng.choice(draft.names)
    even, odd = draft.switches[switch]
    kind = rng.choice(["swap", "swap", "target", "target", "target", "add", "remove", "origin"])
    if kind == "swap":
        return with_edges(draft, switch, (odd, even))
    if kind == "add" and "new" not in draft.switches:
        return with_edges(with_edges(draft, "new", (even, other)), switch, ("new", odd))
    if kind == "remove" and switch not in (draft.origin, other):
        kept = {v: heads for v, heads in draft.switches.items() if v != switch}
        led = {v: tuple(other if h == switch else h for h in heads) for v, heads in kept.items()}
        return replace(draft, switches=led)
    if kind == "origin":
        return replace(draft, origin=switch)
    return with_edges(draft, switch, rng.choice([(other, odd), (even, other)]))


def pairs(count, most_changes=3):
    for seed in range(count):
        rng = random.Random(seed)
        after = before = random_draft(rng, gaps=0.1 * (seed % 5 == 0))
        for _ in range(rng.randint(0, most_changes)):
            after = changed(after, rng)
        yield before, after


class Yard:
    """Trains that go through these switches one by one, and stop at any other vertex."""

    def __init__(self, switches):
        self.switches = {v: heads for v, heads in switches.items() if heads != (None, None)}
        self.counts = {v: [0, 0] for v in self.switches}

    def send(self, v):
        while v in self.switches:
            parity = sum(self.counts[v]) % 2
            self.counts[v][parity] += 1
            if self.switches[v][parity] is None:
                break
            v = self.switches[v][parity]
        return v

    @property
    def flow(self):
        return tuple(count for pair in self.counts.values() for count in pair)

    @property
    def state(self):
        return tuple(sum(pair) % 2 for pair in self.counts.values())
