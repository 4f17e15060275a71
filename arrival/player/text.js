// Counts and sentences. A count is a string of digits or a BigInt, never a Number.
import { log10 } from "./controls/scale.js";
import { el, put } from "./dom.js";
import { withTerms } from "./terms.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MAX_DIGITS = 20000;

/** 1,234,567 up to `most` digits, then 1.3×10⁵³ (cut off, not rounded). */
export function short(count, most = 9) {
  const digits = String(count);
  if (digits.startsWith("-")) return `-${short(digits.slice(1), most)}`;
  if (digits.length <= most) return digits.replace(/\B(?=(\d{3})+$)/g, ",");
  const exponent = [...String(digits.length - 1)].map((digit) => SUPERSCRIPTS[digit]).join("");
  return `${digits[0]}.${digits[1]}×10${exponent}`;
}

/** A long name without its middle, since names mostly differ at their ends. */
export function clipped(name, most) {
  const letters = [...name];
  return letters.length <= most ? name : `${letters.slice(0, most >> 1).join("")}…${letters.slice(1 - ((most + 1) >> 1)).join("")}`;
}

let collator; // Making one would add to the start of each page.

/** The order of names in which v2 is before v10. */
export const byName = (p, q) => (collator ??= new Intl.Collator("en", { numeric: true })).compare(p, q);

/** The BigInt that 12, 1,000, 2.5e3 or 2^100 spells, or null. */
export function parseCount(text) {
  const typed = text.trim().replace(/^\+/, "");
  const plain = /^\d{1,3}([,_ ]\d{3})+$/.test(typed) ? typed.replace(/[,_ ]/g, "") : typed;
  const power = plain.match(/^(\d+) *(?:\^|\*\*) *(\d+)$/);
  const scientific = plain.match(/^(\d+)(?:\.(\d*?)0*(?<=\d))? *(?:[eE]\+?|[×x*] *10\^)(\d+)$/);
  const decimals = scientific?.[2] ?? "";
  let parts = /^\d+$/.test(plain) && [plain, 1, 0];
  if (power) parts = [1, power[1], power[2]];
  if (scientific) parts = [scientific[1] + decimals, 10, BigInt(scientific[3]) - BigInt(decimals.length)];
  if (!parts || typed.length > 2 * MAX_DIGITS) return null;
  const [factor, base, exponent] = parts.map(BigInt);
  if (exponent < 0n || (base > 1n && exponent > MAX_DIGITS / log10(base))) return null;
  const count = factor * (base > 1n || !exponent ? base ** exponent : base);
  return String(count).length <= MAX_DIGITS ? count : null;
}

/** The nodes of plain text. Fonts set the bar of d̄ beside the d, so it is drawn as a rule. */
export function prose(text) {
  const barred = () => el("span", { class: "al-bar" }, "d", el("span", {}, "\u0304"));
  return text.split(/(d̄)/).map((piece) => (piece === "d̄" ? barred() : piece));
}

/** The nodes of our own words, whose terms open their meaning. Those in `seen` stay plain. */
export function explained(text, seen = new Set()) {
  return withTerms(text, seen).flatMap((piece) => (typeof piece === "string" ? prose(piece) : piece));
}

/** The nodes of a sentence, as `replay/text.py` sends it. Within a control, it must be `plain`. */
export function sentence(parts = [], { plain = false } = {}) {
  const seen = new Set();
  return parts.flatMap((part) => {
    if (typeof part === "string") return plain ? prose(part) : explained(part, seen);
    if ("name" in part) return showName(el("b", { class: "al-name" }), part);
    return showCount(el("span", { class: "al-count" }, ""), part.count);
  });
}

/** Make `node` hold a sentence. Most steps change only its counts and names, and new nodes cost the most. */
export function write(node, parts = []) {
  const kind = (part) => (typeof part === "string" ? part : "name" in part);
  if (node.wording?.length !== parts.length || parts.some((part, i) => kind(part) !== node.wording[i])) {
    node.replaceChildren(...sentence(parts));
    return Object.assign(node, { wording: parts.map(kind), slots: node.querySelectorAll(".al-count, .al-name") });
  }
  let slot = 0;
  for (const part of parts) if (typeof part !== "string") ("name" in part ? showName : showCount)(node.slots[slot++], part.count ?? part);
  return node;
}

function showName(node, { name, vertex }) {
  if (node.shown?.name === name && node.shown.vertex === vertex) return node;
  if (node.childNodes.length === 1 && !name.includes("d̄")) node.firstChild.data = name;
  else node.replaceChildren(...prose(name));
  node.dataset.vertex = vertex;
  return Object.assign(node, { shown: { name, vertex } });
}

function showCount(span, count) {
  if (span.count === count) return span;
  const shown = short((span.count = count));
  put(span.firstChild, "data", shown);
  if (span.classList.toggle("al-shortened", shown.includes("×"))) span.title = count;
  else span.removeAttribute("title");
  return span;
}
