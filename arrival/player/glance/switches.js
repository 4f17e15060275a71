// The sortable table of the switches. Only the rows in sight exist.
import { el } from "../dom.js";
import { Scroller } from "../panel/scroller.js";
import { ROW_HEIGHT } from "../panel/table.js";
import { byName, short } from "../text.js";

const bySize = (p, q) => (p > q) - (p < q);

// `first` is the direction of the first click: 1 is ascending.
const COLUMNS = [
  { label: "switch", first: 1, compare: (p, q) => byName(p.name, q.name) },
  { label: "distance", first: -1, compare: (p, q) => p.distance - q.distance },
  { label: "visits", first: -1, compare: (p, q) => bySize(p.visits, q.visits) },
  { label: "in S", first: -1, compare: (p, q) => p.inS - q.inS },
];

export class Switches {
  /** `onName(id)` follows a click on a name, and `onHover(index)` the pointer; null is no row. */
  constructor(onName, onHover) {
    Object.assign(this, { onName, onHover, given: [], rows: [], by: COLUMNS[2], direction: -1 });
    this.headings = COLUMNS.map((column) => {
      const button = { type: "button", onclick: () => this.choose(column) };
      return el("th", { scope: "col" }, el("button", button, column.label));
    });
    this.body = el("tbody", { onpointerleave: () => onHover(null) });
    const table = el("table", {}, el("thead", {}, el("tr", {}, ...this.headings)), this.body);
    const about = { tabindex: 0, role: "group", "aria-label": "Table of visits" };
    this.root = el("div", { class: "al-g-switches", ...about }, table);
    this.scroller = new Scroller(this.root, ROW_HEIGHT, () => this.fill());
  }

  update(switches, S) {
    const state = JSON.stringify([switches, S]);
    if (state === this.state) return;
    this.state = state;
    const members = new Set(S);
    this.given = switches.map((row, index) => {
      return { ...row, index, visits: BigInt(row.visits), inS: members.has(row.id) };
    });
    this.sort();
  }

  choose(column) {
    this.direction = column === this.by ? -this.direction : column.first;
    this.by = column;
    this.sort();
  }

  sort() {
    const { by, direction } = this;
    this.rows = this.given.toSorted((p, q) => direction * by.compare(p, q));
    this.headings.forEach((heading, i) => {
      const order = direction > 0 ? "ascending" : "descending";
      heading.setAttribute("aria-sort", COLUMNS[i] === by ? order : "none");
    });
    this.built = new Map();
    this.scroller.scrollTo(0);
    this.fill();
  }

  fill() {
    const { rows, scroller, body } = this;
    const from = Math.min(rows.length, Math.max(0, Math.floor(scroller.top / ROW_HEIGHT) - 5));
    const to = Math.min(rows.length, from + Math.ceil(scroller.height / ROW_HEIGHT) + 10);
    const gap = (count) => {
      const row = el("tr", { "aria-hidden": "true" });
      row.style.height = `${count * ROW_HEIGHT}px`;
      return row;
    };
    // A row that stays is the same node, and gets its focus back, so that Tab walks the table.
    const focused = body.contains(document.activeElement) && document.activeElement;
    const shown = rows.slice(from, to).map((row) => [row, this.built.get(row) ?? this.build(row)]);
    this.built = new Map(shown);
    body.replaceChildren(gap(from), ...this.built.values(), gap(rows.length - to));
    if (focused) focused.focus({ preventScroll: true });
  }

  build({ id, index, name, distance, visits, inS }) {
    const link = el(
      "button",
      { type: "button", title: name, onclick: () => this.onName(id) },
      name,
    );
    return el(
      "tr",
      { onpointerenter: () => this.onHover(index) },
      el("td", {}, link),
      el("td", {}, distance),
      el("td", { title: visits }, short(visits)),
      el("td", {}, inS ? "yes" : ""),
    );
  }
}
