"""The certificate of the run profile (`arrival.flow.is_run_profile`), for any moment of the run."""

from itertools import compress

from arrival.instance import Instance
from arrival.run import RunState


def is_state_of_run(a: Instance, state: RunState) -> bool:
    """Whether the train's own run passes through this state, decided in linear time.

    It does if the flow has switching behaviour and brings one train from the yard to the state's
    vertex, and if the edges used last lead there from every visited switch. Only those switches are
    looked at, so that checking a short run on a large graph costs less than simulating it.
    """
    x = state.flow
    if state.steps != sum(x) or min(x) < 0:
        return False
    waiting = [0] * (a.n + 2)
    waiting[a.origin] += 1
    waiting[state.vertex] -= 1
    last_head = {}
    for v in {edge >> 1 for edge in compress(range(2 * a.n), x)}:
        even, odd = a.successors[v]
        to_even, to_odd = x[2 * v], x[2 * v + 1]
        if to_even - to_odd not in (0, 1):
            return False
        waiting[v] -= to_even + to_odd
        waiting[even] += to_even
        waiting[odd] += to_odd
        last_head[v] = odd if to_even == to_odd else even
    if any(waiting):
        return False
    leads_there = {state.vertex}
    while last_head:
        v, head = last_head.popitem()
        path = [v]
        while v != state.vertex and head not in leads_there:
            if head not in last_head:  # It is on this very path.
                return False
            path.append(head)
            head = last_head.pop(head)
        leads_there.update(path)
    return True
