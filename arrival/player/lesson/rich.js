// A lesson's text as nodes. Python has read its Markdown: see teaching/markdown.py.
import { el } from "../dom.js";
import { terms } from "../terms.js";
import { explained, prose } from "../text.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";
const VERBATIM = new Set(["code", "pre"]);

/** Our terms and the paper's statements open their meaning, each at its first use. */
export function withMeanings(tree) {
  const seen = new Set();
  return nodesOf(tree, (text) => explained(text, seen));
}

/** Only the statements do, since the name of a vertex may read like a term. */
export function withCitations(tree) {
  const ofTerms = Object.entries(terms).filter(([name]) => !/^(Lemma|Theorem) /.test(name));
  const seen = new Set(ofTerms.map(([, meaning]) => meaning));
  return nodesOf(tree, (text) => explained(text, seen));
}

/** For the inside of a control, which may hold no other. */
export function plainly(tree) {
  return nodesOf(tree, prose);
}

/** Draws `node` anew only if `data` has changed, so that focus and screen readers stay put. */
export function fill(node, data, nodesFor) {
  const drawn = JSON.stringify(data ?? null);
  if (node.drawn === drawn) return false;
  node.drawn = drawn;
  node.replaceChildren(...(data ? nodesFor(data) : []));
  return true;
}

function nodesOf(tree, words) {
  return tree.flatMap((node) => {
    if (typeof node === "string") return words(node);
    const [tag, attributes, ...children] = node;
    if (tag === "math") return formula(node);
    if (VERBATIM.has(tag)) return el(tag, {}, ...children);
    if (tag !== "a") return el(tag, attributes, ...nodesOf(children, words));
    const apart = { target: "_blank", rel: "noopener noreferrer" };
    return el("a", { ...attributes, ...apart }, ...plainly(children));
  });
}

function formula(node) {
  if (typeof node === "string") return node;
  const [tag, attributes, ...children] = node;
  const element = document.createElementNS(MATHML, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.map(formula));
  return element;
}
