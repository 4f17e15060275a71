// Repeat: how many copies, where each is entered, and which edges feed the next.
import { el } from "../dom.js";
import { field, form, numberField, placeBelow, popover } from "./popover.js";

const PARITIES = ["even", "odd"];
const USUAL_COPIES = 4;
const SWEEP = "Sweep over the number of copies, on the Experiments page. The graph stays as it is";

export class RepeatMenu {
  constructor(editor) {
    this.editor = editor;
    const onchange = () => editor.board.paintStep();
    this.copies = numberField(USUAL_COPIES);
    [this.entry, this.exit] = [el("select", { onchange }), el("select", { onchange })];
    const sweep = () => {
      this.root.hidePopover();
      editor.send({ ...this.gesture, type: "chain" });
    };
    this.root = popover(
      "Chain of copies",
      "al-asking al-repeat",
      form(
        () => {
          editor.focus();
          editor.make(this.gesture);
        },
        field("Copies in all", this.copies),
        field("Entry", this.entry),
        field("Exit to the next", this.exit),
        el("button", {}, "Make the chain"),
        el("button", { type: "button", title: SWEEP, onclick: sweep }, "Measure its growth"),
      ),
    );
    this.root.addEventListener("toggle", onchange);
  }

  open(button) {
    const { selection, board } = this.editor;
    const { rows } = selection;
    const shown = (name) => selection.vertex(name).name;
    this.names = [...rows.keys()];
    this.exits = exitsOf(rows, shown);
    this.entry.replaceChildren(...this.names.map((name) => new Option(name)));
    this.entry.selectedIndex = this.names.indexOf(likelyEntry(rows, board));
    this.exit.replaceChildren(...this.exits.map(({ label }) => new Option(label)));
    placeBelow(this.root, button);
    this.root.showPopover();
  }

  get gesture() {
    return {
      do: "repeat",
      names: this.names,
      copies: this.copies.value,
      entry: this.names[this.entry.selectedIndex],
      edges: this.exits[this.exit.selectedIndex].edges,
    };
  }

  /** The entry and the exit's edges, while the user chooses them. */
  get preview() {
    return this.root.matches(":popover-open") ? this.gesture : null;
  }
}

/** The ways out, the likeliest first: missing edges, those to each vertex outside, each edge. */
function exitsOf(rows, shown) {
  const isBare = (name) => rows.get(name).every((head) => head === null);
  const [missing, single, byHead] = [[], [], new Map()];
  for (const [name, heads] of rows) {
    if (isBare(name) && rows.size > 1) continue;
    for (const [parity, head] of heads.entries()) {
      const exit = { label: `${name}, ${PARITIES[parity]} edge`, edges: [[name, parity]] };
      const leaves = head !== null && (!rows.has(head) || isBare(head));
      (head === null ? missing : single).push(exit);
      if (leaves) byHead.set(head, [...(byHead.get(head) ?? []), [name, parity]]);
    }
  }
  // Edges that lead back to where the trains came from are the most.
  const groups = [...byHead].sort(([, p], [, q]) => p.length - q.length);
  const outward = groups.map(([head, edges]) => ({ label: `To ${shown(head)}`, edges }));
  const all = [...missing, ...outward, ...single];
  return all.length ? all : exitsOf(new Map([[...rows][0]]), shown);
}

/** The switch that trains from outside come to, or else the first. */
function likelyEntry(rows, { edges, scene: { names } }) {
  const entering = ({ from, to }) => !rows.has(names[from]) && rows.has(names[to]);
  return names[[...edges.values()].find(entering)?.to] ?? [...rows.keys()][0];
}
