"""Two chains of splitters that race for the train. `docs/debug.md` debugs this graph.

A splitter lets every third train through, and sends the others back to the start.

    python examples/racing_chains.py > chains.txt
"""


def chain(name: str, length: int, destination: str) -> list[str]:
    lines = []
    for i in range(length):
        entry, left, right = (f"{name}{i}{part}" for part in "abc")
        onward = f"{name}{i + 1}a" if i + 1 < length else destination
        lines += [f"{entry}: {left}, {right}", f"{left}: s, {onward}", f"{right}: s, {entry}"]
    return lines


def chains() -> str:
    return "\n".join(["s: x0a, y0a", *chain("x", 8, "d"), *chain("y", 8, "dbar")])


if __name__ == "__main__":
    print(chains())
