// Beside the graph: the narration, a small table, the pseudocode and the list of steps.
import { el, put } from "./dom.js";
import { StepList } from "./steplist.js";
import { define, explained, prose, sentence, short } from "./text.js";

const MOST_ROWS = 300;
const MOST_DIGITS = 90;

export class Panel {
  constructor(player, onAction) {
    Object.assign(this, { player, onAction });
    this.verdict = el("div", { class: "al-verdict", hidden: "" });
    this.say = el("p", { class: "al-say" });
    this.trail = el("div", { class: "al-trail" });
    this.levels = [];
    this.exact = el("p", { class: "al-exact" });
    this.table = el("div", { class: "al-table", tabindex: 0, role: "group", "aria-label": "This step" });
    this.actions = el("div", { class: "al-actions" });
    this.title = el("summary");
    this.code = el("ol", { class: "al-code" });
    this.list = new StepList(player);
    this.root = el(
      "div",
      { class: "al-panel" },
      this.trail,
      el("div", { class: "al-story", role: "status" }, this.verdict, this.say, this.exact),
      el("details", { open: "" }, this.title, this.code),
      this.table,
      this.list.root,
      this.actions,
    );
  }

  load({ title, code, columns, terms }) {
    define(terms);
    this.title.textContent = title;
    this.code.replaceChildren(...code.map((line) => el("li", {}, ...prose(line))));
    this.list.load(columns);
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
    const verdict = sentence(picture.verdict);
    put(this.verdict, "hidden", !verdict.length);
    this.verdict.replaceChildren(...verdict);
    this.verdict.dataset.answer = this.verdict.textContent.match(/^(YES|NO)\b/)?.[0] ?? "";
    this.say.replaceChildren(...sentence(picture.say));
    // The field beside the slider shortens a long step, so that the next one would look the same.
    const digits = String(picture.step);
    const shown = digits.length <= MOST_DIGITS ? short(digits, MOST_DIGITS) : `…${short(digits.slice(-30), 30)}`;
    put(this.exact, "textContent", digits.length > 9 ? `Step ${shown}` : "");
    [...this.code.children].forEach((line, i) => put(line, "ariaCurrent", picture.lines?.includes(i) ? "step" : null));
    put(this.table, "hidden", !picture.table);
    if (picture.table) this.showTable(picture.table);
    this.list.show(picture);
  }

  /** Most steps change few cells, and laying out a whole new table would be their main cost. */
  showTable(next) {
    const [before, same] = [this.shownTable, (p, q) => JSON.stringify(p) === JSON.stringify(q)];
    this.shownTable = next;
    if (!same(before?.columns, next.columns) || before.rows.length !== next.rows.length) {
      return this.table.replaceChildren(table(next));
    }
    const { rows } = this.table.querySelector("tbody");
    next.rows.slice(0, MOST_ROWS).forEach((row, i) =>
      row.forEach((cell, j) => same(cell, before.rows[i][j]) || rows[i].cells[j].replaceChildren(...sentence(cell))),
    );
  }
}

function table({ columns, rows }) {
  const body = rows.slice(0, MOST_ROWS).map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, ...sentence(cell)))));
  if (rows.length > MOST_ROWS) {
    body.push(el("tr", {}, el("td", { colspan: columns.length }, `and ${rows.length - MOST_ROWS} more`)));
  }
  const head = el("tr", {}, ...columns.map((column) => el(column ? "th" : "td", {}, ...explained(column))));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, ...body));
}
