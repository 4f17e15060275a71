"""Hypothesis strategies: the assumptions of the lemmas."""

from hypothesis import strategies as st

from arrival.instance import Instance


def instance_of(successors, origin=0):
    """An instance whose switches are called v0, v1, ...; d is n and d̄ is n + 1."""
    names = (*(f"v{v}" for v in range(len(successors))), "d", "dbar")
    return Instance(names, tuple(map(tuple, successors)), origin)


@st.composite
def terminating_instances(draw, max_n=8):
    """Each switch has one edge onward, which makes the instance terminating, and one anywhere."""
    n = draw(st.integers(1, max_n))
    label = [*draw(st.permutations(range(n))), *draw(st.permutations([n, n + 1]))]
    successors = [None] * n
    for i in range(n):
        onward = draw(st.one_of(st.just(i + 1), st.integers(i + 1, n + 1)))
        other = draw(st.one_of(st.integers(0, i), st.integers(0, n + 1)))
        successors[label[i]] = draw(st.permutations([label[onward], label[other]]))
    return instance_of(successors, label[draw(st.one_of(st.just(0), st.integers(0, n - 1)))])


@st.composite
def instances_with_S(draw, max_n=8, max_k=4):
    a = draw(terminating_instances(max_n))
    return a, tuple(draw(st.lists(st.integers(0, a.n - 1), unique=True, max_size=max_k)))


@st.composite
def instances_with_guess(draw, max_n=8, max_k=4, max_w=40):
    a, S = draw(instances_with_S(max_n, max_k))
    return a, S, tuple(draw(st.integers(0, max_w)) for _ in S)
