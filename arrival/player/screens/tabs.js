// On a phone or a tablet, the graph, the lattice and the details take turns in one place.
import { el, put } from "../dom.js";

export const small = matchMedia("(max-width: 860px)"); // As in small.css.

const TABS = { graph: "Graph", lattice: "Lattice", details: "Details" };

export class Tabs {
  constructor(stage) {
    this.stage = stage;
    this.chosen = "graph";
    this.buttons = {};
    for (const [name, label] of Object.entries(TABS)) {
      const onclick = () => this.choose(name);
      this.buttons[name] = el("button", { type: "button", onclick }, label);
    }
    const about = { class: "al-tabs", role: "group", "aria-label": "View" };
    this.root = el("div", about, ...Object.values(this.buttons));
  }

  choose(name) {
    const { lattice } = this.stage;
    this.chosen = name;
    if (lattice.wanted !== (name === "lattice")) lattice.toggle();
    this.refresh();
  }

  refresh() {
    const { root, lattice, panel } = this.stage;
    const details = [panel.code.parentNode, panel.table.root, panel.list.root];
    put(
      this.buttons.details,
      "hidden",
      details.every((part) => part.style.display === "none"),
    );
    put(this.buttons.lattice, "hidden", lattice.button.hidden);
    put(this.root, "hidden", this.buttons.details.hidden && this.buttons.lattice.hidden);
    const current = (this.chosen === "lattice" ? lattice.root : this.buttons[this.chosen]).hidden
      ? "graph"
      : this.chosen;
    put(root.dataset, "tab", current);
    for (const [name, button] of Object.entries(this.buttons)) {
      put(button, "ariaPressed", String(name === current));
    }
  }
}
