"""A family of your own: how does its work grow, which S is best, is a claim true, and the plot."""

import subprocess
import sys

import arrival


def splitters(n: int, seed: int) -> dict[str, tuple[str, str]]:
    """A chain of n gadgets, each of which sends two trains in three back to the start."""
    graph: dict[str, tuple[str, str]] = {}
    for i in range(n):
        a, b, c, onward = f"a{i}", f"b{i}", f"c{i}", f"a{i + 1}" if i + 1 < n else "d"
        graph |= {a: (b, c), b: ("a0", onward), c: ("a0", a)}
    return graph


arrival.register_family("splitters", splitters)
if __name__ == "__main__":
    lab, own = [sys.executable, "-m", "arrival"], ["--plugin", __file__]
    sweep = "sweep --family splitters --sizes 2,3,4,5,6 --methods phi+fps --figure iterations"
    subprocess.run([*lab, *sweep.split(), "--out=runs.csv", "--plot=growth.pdf", *own], check=True)
    graph = subprocess.check_output([*lab, "generate", "splitters", "3", *own])
    subprocess.run([*lab, "choose", "-", "--set=cheapest", "--at-most=2"], input=graph, check=True)
    print(arrival.check_claim("steps < 3^(n/3 + 1)", up_to=3))
