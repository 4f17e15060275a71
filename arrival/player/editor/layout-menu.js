// The menu beside Tidy, which lays the graph out in a way that the user chooses.
import { el } from "../dom.js";
import { attach, popover } from "./popover.js";

// The name in `scene/layout.py`, the label, and an explanation.
const LAYOUTS = [
  ["auto", "Best fit", "The layout that reads best"],
  ["line", "Line", "The switches in a row, with arcs for the edges that lead back"],
  ["layers", "Layers", "A column for each distance to the destinations"],
  ["spring", "Springs", "Edges pull their ends together"],
];

/** The button and its menu. `choose` gets the name of a layout. */
export function layoutMenu(choose) {
  const menu = popover("Layouts", "al-menu");
  for (const [name, label, title] of LAYOUTS) {
    const onclick = () => {
      menu.hidePopover();
      choose(name);
    };
    menu.append(el("button", { type: "button", title, onclick }, label));
  }
  const label = "Choose a layout";
  const about = { type: "button", class: "al-more", "aria-label": label, title: label };
  const button = el("button", about, "▼");
  attach(button, menu);
  return [button, menu];
}
