"""Switch lines in which each line with more than two successors has become a rotor."""

from itertools import count

from arrival.editing.ready_parts import rotor_tree
from arrival.formats.tables.switch_lines import LINE_END, line_for, long_line, words_in


def with_rotors(text: str) -> str:
    """All other lines stay as they are, and so do their faults."""
    taken, lines = words_in(text), []
    for line in LINE_END.split(text):
        if (found := long_line(line)) is None:
            lines.append(line)
            continue
        top, targets = found
        stem = top + "_" * top[-1:].isdigit()
        names = (name for i in count(1) if (name := f"{stem}{i}") not in taken)
        tree = rotor_tree(top, targets, names)
        taken.update(tree)
        lines += (line_for(v, heads) for v, heads in tree.items())
    return "\n".join(lines)
