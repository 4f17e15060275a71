"""Finding cycles in a directed graph. Nothing recurses: paths can be 20,000 vertices long."""

from collections.abc import Container

from arrival.sets.kernel import Graph


def shortest_cycle(graph: Graph, v: int, avoiding: Container[int] = ()) -> list[int] | None:
    """A shortest cycle that starts at v and passes no other vertex of `avoiding`."""
    parent = {v: v}
    queue = [v]
    for u in queue:
        for head in graph[u]:
            if head == v:
                cycle = [u]
                while cycle[-1] != v:
                    cycle.append(parent[cycle[-1]])
                return cycle[::-1]
            if head not in parent and head not in avoiding:
                parent[head] = u
                queue.append(head)
    return None


def back_edge_heads(graph: Graph) -> set[int]:
    """A feedback vertex set in linear time: every cycle has a back edge in a depth-first search."""
    found = set()
    on_path: dict[int, bool] = {}
    for root in graph:
        if root in on_path:
            continue
        on_path[root] = True
        stack = [(root, iter(graph[root]))]
        while stack:
            v, heads = stack[-1]
            head = next(heads, None)
            if head is None:
                on_path[v] = False
                stack.pop()
            elif head not in on_path:
                on_path[head] = True
                stack.append((head, iter(graph[head])))
            elif on_path[head]:
                found.add(head)
    return found
