// What a student is told of their answer. A screen reader reads it out when it changes.
import { el, put } from "../dom.js";
import { fill, withCitations } from "./rich.js";

const CHECKING = { tone: "waiting", head: "", words: ["Checking…"], more: [] };
const KEPT = "Your answer is kept, and goes to the server as soon as that answers again.";

export class Reply {
  constructor() {
    this.box = el("div", { class: "al-reply", tabindex: -1 });
    this.root = el("div", { class: "al-feedback", "aria-live": "polite" }, this.box);
  }

  /** `waiting` are the messages that `reply` does not know of yet. */
  update(reply, { waiting, isEdited, isCutOff }) {
    const isAsked = waiting.some((message) => ["check", "give up"].includes(message.do));
    let shown = reply;
    if (isCutOff && waiting.length) shown = { ...CHECKING, tone: "told", words: [KEPT] };
    else if (waiting.length) shown = isAsked ? CHECKING : null;
    // It is about an earlier answer, and must not seem to be about the one in the field.
    else if (isEdited && reply) shown = { ...reply, tone: "earlier", head: "Your last try:" };
    put(this.box.dataset, "tone", shown?.tone ?? "");
    fill(this.box, shown, ({ head, words, more }) => {
      const start = head ? [el("b", {}, head), " "] : [];
      const [first, ...rest] = withCitations(more);
      const opening = el("p", {}, ...start, ...withCitations(words));
      // The lesson's own words go on in the same line, unless ours fill it.
      const joins = first?.tagName === "P" && opening.textContent.length < 100;
      if (joins) opening.append(words.length ? " " : "", ...first.childNodes);
      return first && !joins ? [opening, first, ...rest] : [opening, ...rest];
    });
    if (this.wasAsked && !waiting.length) this.box.scrollIntoView({ block: "nearest" });
    this.wasAsked = isAsked;
  }
}
