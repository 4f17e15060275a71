"""LaTeX: a sheet for each variant, and then the key."""

from collections.abc import Iterator, Sequence

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.export import tikz
from arrival.export.exercises.figure import Figure, legend
from arrival.export.exercises.markup import tex_markdown, tex_text
from arrival.export.exercises.on_paper import room_for
from arrival.export.view import View
from arrival.replay.text import clipped
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import Variant

# In a scene's pixels: the widest graph with room beside it, and the largest that can be read.
_BESIDE, _READABLE = 1250, 2300 + 2000j

_PREAMBLE = (
    r"""\documentclass[10pt]{article}
\usepackage[a4paper, margin=15mm, bottom=20mm, footskip=8mm]{geometry}
\usepackage{adjustbox}
"""
    + tikz.PREAMBLE
    + r"""\tikzset{
  every picture/.style={x=9mm, y=9mm},
  next/.style={arrows={{Circle[color=pointer, length=6pt]}-Stealth}},
}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\raggedright
\raggedbottom
\newcommand{\footer}{}
\makeatletter
\renewcommand{\@oddfoot}{\footnotesize\footer\hfill\thepage}
\makeatother
\newcommand{\sheet}[1]{\clearpage\setcounter{page}{1}\renewcommand{\footer}{#1}}
\newcommand{\question}[1]{\filbreak\vspace{6pt}\textbf{#1.}~\ignorespaces}
\newcommand{\listed}[3]{{\leftskip=\dimexpr 2em*#1\relax\leavevmode\llap{#2\ }#3\par}}
\newcommand{\graph}[3]{\adjustbox{scale=0.8, max size={#1}{#2}, valign=t}{#3}}
\newcommand{\beside}[2]{\par\nopagebreak
  \makebox[0.66\linewidth][l]{\graph{0.64\linewidth}{75mm}{#1}}%
  \begin{minipage}[t]{0.34\linewidth}\vspace{0pt}\raggedright\small #2\end{minipage}\par}
\newcommand{\wide}[1]{\par\nopagebreak\graph{\linewidth}{0.65\textheight}{#1}\par}
\newcommand{\blank}[1]{\rule{0pt}{16pt}\rule[-2pt]{#1}{0.3pt}}
\newcommand{\answerline}[1]{\rule{0pt}{16pt}#1\dotfill\null\par}
\newcommand{\keyline}[2]{{\parskip=0pt\leftskip=2em\leavevmode\llap{#1.\ }#2\par}}
"""
)


def write(exercise: Lesson, made: Sequence[Variant], seed: int, budget: Budget) -> Iterator[str]:
    title, text = tex_text(exercise.title), tex_markdown(exercise.text)
    asked = [tex_markdown(question.text) for question in exercise.questions]
    footer = tex_text(clipped(exercise.title, 50) + (f" (seed {exact(seed)})" if seed else ""))
    yield f"{_PREAMBLE}\\begin{{document}}\n"
    for variant in made:
        yield (
            f"\n\\sheet{{{footer}, variant {variant.number}}}\n"
            f"{{\\Large\\bfseries {title}\\par}}\n"
            f"Name: \\blank{{90mm}}\\hfill\\textbf{{Variant {variant.number}}}\\par\n{text}\\par\n"
        )
        yield from _questions(variant, asked, budget)
    yield f"\n\\sheet{{{footer}, key}}\n{{\\Large\\bfseries Key: {title}\\par}}\n\\small\n"
    if not all(task.shape for task in made[0].tasks):
        yield "Where other answers are right too, the variant's link in the CSV key checks them.\n"
    for variant in made:
        yield f"\\filbreak\\vspace{{4pt}}\\textbf{{Variant {variant.number}}}\\par\n"
        for i, (task, key) in enumerate(zip(variant.tasks, variant.keys, strict=True), 1):
            words = tex_text(task.key_in_words(key, budget))
            yield f"\\keyline{{{i}}}{{{words}}}\n"
    yield "\\end{document}\n"


def _questions(variant: Variant, asked: Sequence[str], budget: Budget) -> Iterator[str]:
    figures = [Figure.of(task, budget) for task in variant.tasks]
    has_S, has_state = any(f.has_S for f in figures), any(f.has_state for f in figures)
    yield f"{{\\footnotesize {tex_text(legend(has_S, has_state, 'A dot'))}\\par}}\n"
    for i, (task, figure) in enumerate(zip(variant.tasks, figures, strict=True)):
        yield f"\n\\question{{{i + 1}}}{asked[i]}\n{tex_text(task.instructions())}\n"
        answer = room_for(task, variant.keys[i])
        if not figure.draft.switches:
            yield answer
        elif (first := figures.index(figure)) < i:
            yield f"Use the graph of question {first + 1}.\\par\\nopagebreak\n{answer}"
        else:
            yield _graph_with(figure, answer)


def _graph_with(figure: Figure, answer: str) -> str:
    scene = View(figure.draft).scene()
    corner, far = scene.extent(tikz.MARGIN)
    size, graph = far - corner, tikz.picture_of(scene, [figure.picture])
    if size.real <= _BESIDE and size.imag <= 0.6 * _BESIDE and answer.count("\n") <= 24:
        return f"\\beside{{%\n{graph}}}{{%\n{answer}}}\n"
    is_readable = size.real <= _READABLE.real and size.imag <= _READABLE.imag
    edges = "" if is_readable else f"{tex_text(figure.in_words())}\\par\n"
    return f"\\wide{{%\n{graph}}}\n{edges}{answer}"
