"""A user's plug-in, written against commit d65d9fc."""

import arrival


def climb(D, caps):
    w = (0,) * len(caps)
    while (Dw := D(w)) != w:
        w = Dw
    return w


def farthest(instance):
    entered = {head for heads in instance.successors for head in heads}
    v = max(entered & set(range(instance.n)), key=lambda v: (instance.dist[v], v))
    return [instance.names[v], instance.names[instance.origin]][: 1 + (v != instance.origin)]


arrival.register_search("climb", climb)
arrival.register_set("farthest", farthest)
print("The plug-in is loaded.")
