"""What the words in the fields of the Experiments page mean, on request."""

from collections.abc import Mapping

import streamlit as st

from arrival.experiments.measures import MEASURES
from arrival.families import FAMILIES
from arrival.orders import ORDERS
from arrival.sets import SetRule, offered_sets
from arrival.tarski import SEARCHES, Search
from arrival.ui.common.widgets import as_text


def words_menu(*kinds: str) -> None:
    """`kinds` are among "Families", "Methods", "Measures" and "Signs"."""
    with st.popover("Words", key="words", on_change="rerun"):
        if not st.session_state["words"]:
            return
        for kind, tab in zip(kinds, st.tabs(kinds, width=560), strict=True):
            words = _words(kind)
            names, meanings = (list(map(as_text, side)) for side in (words, words.values()))
            table = {"Write": [f"**{name}**" for name in names], "For": meanings}
            tab.table(table, hide_index=True, border="horizontal")


def _words(kind: str) -> dict[str, str]:
    if kind == "Families":
        return {name: family.description.removesuffix(".") for name, family in FAMILIES.items()}
    if kind == "Measures":
        return {name: measure.about for name, measure in MEASURES.items()} | {
            "probes(phi+fps)": "The multi-runs that a method takes",
            "iterations(phi+fps+greedy)": "Their iterations in all",
        }
    if kind == "Signs":
        return {
            "+ - * / ^ // mod": "Exact arithmetic. // rounds down",
            "min max abs floor ceil sqrt log2": "Functions, as in max(n, 4)",
            "< <= = != >= >": "Comparisons",
            "not and or implies iff": "Logic, from the tightest to the loosest",
        }
    return _methods()


def _methods() -> dict[str, str]:
    kinds: dict[str, Mapping[str, SetRule | Search]] = {
        "Before the +, how S is chosen": offered_sets(),
        "After the +, the search": SEARCHES,
    }
    words = {
        "simulation": "Follow the train, step by step",
        "auto": "Race the simulation against the least fixed point on traps",
    }
    for place, table in kinds.items():
        titles = [record.title for record in table.values() if not record.is_own]
        titles += ["and those of plug-ins"] * (len(titles) < len(table))
        words[", ".join(table)] = f"{place}: {', '.join(titles)}"
    words[", ".join(ORDERS)] = "After a second +, the order in which a multi-run moves its trains"
    return words
