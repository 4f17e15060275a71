// A table with a row a step, such as the probes of a search. It holds the current window.
import { el } from "./dom.js";
import { sentence } from "./text.js";

export class StepList {
  constructor(player) {
    this.player = player;
    this.head = el("tr");
    this.body = el("tbody");
    const table = el("table", {}, el("thead", {}, this.head), this.body);
    this.root = el("div", { class: "al-table al-list", tabindex: 0, role: "group", "aria-label": "All steps" }, table);
  }

  load(columns) {
    this.root.hidden = !columns.length;
    this.head.replaceChildren(...columns.map((column) => el("th", {}, column)));
    this.window = null;
  }

  show({ window, index }) {
    if (this.root.hidden) return;
    if (window !== this.window) this.fill(window);
    this.current?.removeAttribute("aria-current");
    this.current = this.rows[index];
    this.current?.setAttribute("aria-current", "step");
    const { offsetTop: top, offsetHeight: height } = this.current ?? this.rows[index - 1] ?? this.head;
    const { scrollTop, clientHeight } = this.root;
    if (top - height < scrollTop || top + height > scrollTop + clientHeight) {
      this.root.scrollTop = top - clientHeight / 2;
    }
  }

  fill(window) {
    this.window = window;
    const row = (step, ...cells) => el("tr", { onclick: () => this.player.jump(step) }, ...cells);
    const more = (step, label) => row(step, el("td", { colspan: this.head.children.length }, label));
    this.rows = window.frames.map(
      (frame, i) => frame.row && row(window.first + BigInt(i), ...frame.row.map((cell) => el("td", {}, ...sentence(cell)))),
    );
    const earlier = window.first > 0n ? [more(window.first - 1n, "Earlier…")] : [];
    const later = window.frames.at(-1).last ? [] : [more(window.last + 1n, "Later…")];
    this.body.replaceChildren(...earlier, ...this.rows.filter(Boolean), ...later);
  }
}
