"""A Beamer frame with an overlay a step. A handout shows the last step."""

import math

from arrival.base.budget import Budget
from arrival.export import tikz
from arrival.export.latex import latex
from arrival.export.view import View, caption

# Applies a style on some overlays only.
_ON = r"""\tikzset{on/.code args={<#1>#2}{\only<#1>{\pgfkeysalso{#2}}}}
\setbeamertemplate{navigation symbols}{}
"""
# In millimetres, on a slide of 16:9.
_PAPER, _TEXT_HEIGHT = 160, 88
_WIDTH, _HEIGHT = 152, 75  # The room under the title.
_LETTER, _LINE = 1.7, 3.9  # Of the narration, with what ragged lines waste.
_GAP, _LEAST_COLUMN = 3, 30


def write(view: View, steps: range, budget: Budget) -> str:
    """The narration stands below the graph or beside it, whichever leaves the graph larger."""
    pictures = list(view.pictures(steps, budget))
    graph, size = tikz.boxed(view.scene(), pictures)
    captions = [latex(caption(picture)) for picture in pictures]
    length = _LETTER * max(map(len, captions))
    height_above = max(_HEIGHT / 2, _HEIGHT - _GAP - _LINE * math.ceil(length / _WIDTH))
    column = max(_LEAST_COLUMN, 1.2 * length * _LINE / _HEIGHT)
    above = min(_WIDTH / size.real, height_above / size.imag)
    beside = min((_WIDTH - _GAP - column) / size.real, _HEIGHT / size.imag)
    width = max(above, beside) * size.real
    picture = f"\\resizebox{{{_across(width)}}}{{!}}{{%\n{graph}}}"
    said = "".join(f"  {tikz.only(str(i), text)}%\n" for i, text in enumerate(captions, 1))
    if beside > above:
        rest, height = _WIDTH - _GAP - width, beside * size.imag / _TEXT_HEIGHT
        box = f"\\parbox[b][{height:.2f}\\textheight][c]{{{_across(rest)}}}"
        words = f"{box}{{\\raggedright\\footnotesize\n{said}}}"
        body = _centred(f"{picture}\\hspace{{{_GAP}mm}}%\n{words}")
    else:
        words = f"\\parbox[t]{{{_across(_WIDTH)}}}{{\\centering\\footnotesize\n{said}}}"
        body = f"{_centred(picture)}\n{_centred(words)}"
    return frame(view, steps, body, len(pictures))


def frame(view: View, steps: range, body: str, overlays: int, preamble: str = "") -> str:
    title = latex(view.draft.name or "ARRIVAL")
    if 1 < (page := view.opens_at(steps) + 1) <= overlays:
        preamble += (
            "% The PDF opens on this page. Leave the line out of a deck of your own.\n"
            f"\\mode<beamer>{{\\hypersetup{{pdfstartpage={page}}}}}\n"
        )
    return (
        f"\\documentclass[aspectratio=169]{{beamer}}\n{tikz.PREAMBLE}{_ON}{preamble}"
        "\\begin{document}\n"
        "% A handout shows the overlays that are named here. Write handout:1- for all.\n"
        f"\\begin{{frame}}<handout:{overlays}|trans:{overlays}>[t]{{{title}}}\n"
        f"{body}\\end{{frame}}\n\\end{{document}}\n"
    )


def _across(millimetres: float) -> str:
    return f"{millimetres / _PAPER:.3f}\\paperwidth"


def _centred(content: str) -> str:
    """On a line of its own, which may reach into the margins."""
    return f"\\makebox[\\linewidth]{{{content}}}\n"
