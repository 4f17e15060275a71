// A table with a row a step, such as the probes of a search. It holds the steps around the cursor.
import { el } from "./dom.js";
import { sentence } from "./text.js";

const ROW_HEIGHT = 21; // As in stage.css.

export class StepList {
  constructor(player) {
    this.player = player;
    this.head = el("tr");
    this.body = el("tbody");
    const table = el("table", {}, el("thead", {}, this.head), this.body);
    this.root = el("div", { class: "al-table al-list", tabindex: 0, role: "group", "aria-label": "All steps" }, table);
    Object.assign(this, { scrolled: 0, height: 0 });
    this.root.addEventListener("scroll", () => (this.scrolled = this.root.scrollTop));
    new ResizeObserver(([{ contentRect }]) => (this.height = contentRect.height)).observe(this.root);
  }

  load(columns) {
    this.root.hidden = !columns.length;
    this.head.replaceChildren(...columns.map((column) => el("th", {}, column)));
    this.window = null;
  }

  show(picture) {
    if (this.root.hidden) return;
    const window = this.player.tape.stretch(picture.window);
    if (window.first !== this.window?.first || window.last !== this.window.last) this.fill(window);
    const index = Number(picture.step - window.first);
    this.current?.removeAttribute("aria-current");
    this.current = this.rows[index];
    this.current?.setAttribute("aria-current", "step");
    // Measuring the row would make the browser lay the page out in the middle of each step.
    const top = ROW_HEIGHT * (this.current ?? this.rows[index - 1] ?? this.head).rowIndex;
    if (top - ROW_HEIGHT < this.scrolled || top + ROW_HEIGHT > this.scrolled + this.height) {
      this.root.scrollTop = this.scrolled = Math.max(0, top - (top < this.scrolled + ROW_HEIGHT ? this.height / 2 : 2 * ROW_HEIGHT));
    }
  }

  fill(window) {
    this.window = window;
    const row = (step, ...cells) => el("tr", { onclick: () => this.player.jump(step) }, ...cells);
    const more = (step, label) => row(step, el("td", { colspan: this.head.children.length }, label));
    this.rows = window.frames.map(
      (frame, i) => frame.row && row(window.first + BigInt(i), ...frame.row.map((cell) => el("td", {}, ...sentence(cell)))),
    );
    const earlier = window.first > this.player.tape.first ? [more(window.first - 1n, "Earlier…")] : [];
    const later = window.last >= this.player.tape.known ? [] : [more(window.last + 1n, "Later…")];
    this.body.replaceChildren(...earlier, ...this.rows.filter(Boolean), ...later);
  }
}
