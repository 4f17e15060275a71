// Beside the graph: the narration, a small table, the pseudocode and the list of steps.
import { el, put } from "../dom.js";
import { StepList } from "./steplist.js";
import { Table } from "./table.js";
import { liftControls, terms } from "../terms.js";
import { explained, short, write } from "../text.js";

const MOST_LINES = 13;
const MOST_DIGITS = 90;

export class Panel {
  constructor(player, onAction) {
    Object.assign(this, { player, onAction });
    this.verdict = el("div", { class: "al-verdict", hidden: "" });
    this.say = el("p", { class: "al-say" });
    this.trail = el("div", { class: "al-trail" });
    this.levels = [];
    this.exact = el("p", { class: "al-exact" });
    this.table = new Table();
    this.actions = el("div", { class: "al-actions" });
    this.title = el("summary");
    this.titleTerms = el("div", { class: "al-title-terms" });
    this.code = el("ol", { class: "al-code" });
    this.list = new StepList(player);
    this.root = el(
      "div",
      { class: "al-panel" },
      this.trail,
      el("div", { class: "al-story", role: "status" }, this.verdict, this.say, this.exact),
      el("details", { open: "" }, this.title, this.titleTerms, this.code),
      this.table.root,
      this.list.root,
      this.actions,
    );
  }

  load({ title, code, columns }) {
    this.title.replaceChildren(...explained(title));
    this.titleTerms.replaceChildren(...liftControls(this.title));
    const seen = new Set([terms.w]); // In Algorithm 1, w is a vertex.
    this.code.replaceChildren(...code.map((line) => el("li", { style: `--al-indent: ${line.search(/\S|$/) + 2}ch` }, ...explained(line, seen))));
    this.code.classList.toggle("al-long", code.length > MOST_LINES);
    put(this.code.parentNode, "hidden", !code.length);
    this.list.load(columns);
  }

  /** Leaves out the parts that are not among `panels`. Without such a list, all show. */
  choose(panels) {
    const parts = { code: this.code.parentNode, table: this.table.root, steps: this.list.root };
    for (const [name, part] of Object.entries(parts)) put(part.style, "display", !panels || panels.includes(name) ? "" : "none");
  }

  /** Buttons that the page offers for the current step, by label. */
  setActions(actions = []) {
    if (JSON.stringify(actions) === this.offered) return;
    this.offered = JSON.stringify(actions);
    const button = (label) => el("button", { type: "button", onclick: () => this.onAction(label) }, label);
    this.actions.replaceChildren(...actions.map(button));
  }

  show(picture) {
    const place = picture.last ? "end" : picture.step ? `${this.levels.at(-1)} ${short(picture.step)}` : "start";
    put(this.trail, "textContent", this.levels.length > 1 ? [...this.levels.slice(0, -1), place].join(" > ") : "");
    put(write(this.verdict, picture.verdict), "hidden", !picture.verdict);
    put(this.verdict.dataset, "answer", this.verdict.textContent.match(/^(YES|NO)\b/)?.[0] ?? "");
    write(this.say, picture.say);
    // The field beside the slider shortens a long step, so that the next one would look the same.
    const digits = String(picture.step);
    const shown = digits.length <= MOST_DIGITS ? short(digits, MOST_DIGITS) : `…${short(digits.slice(-30), 30)}`;
    put(this.exact, "textContent", digits.length > 9 ? `Step ${shown}` : "");
    [...this.code.children].forEach((line, i) => put(line, "ariaCurrent", picture.lines?.includes(i) ? "step" : null));
    const lit = this.code.children.length > MOST_LINES && this.code.children[picture.lines?.[0]];
    if (lit) this.code.scrollTop = lit.offsetTop + (lit.offsetHeight - this.code.clientHeight) / 2;
    this.table.show(picture.table);
    this.list.show(picture);
  }
}
