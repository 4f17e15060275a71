// Drawing on the canvas: what the editor can do. tools.js, keys.js and pointer.js call it.
// Vertices are known by name, since their ids change as others come and go.
import { el } from "../dom.js";
import { RADIUS, distance, polar } from "../graph/geometry.js";
import { watchClipboard } from "./clipboard.js";
import { hintFor } from "./hints.js";
import { watchKeys } from "./keys.js";
import { paintEditing } from "./paint-editing.js";
import { watchPointer } from "./pointer.js";
import { Selection } from "./selection.js";
import { sketched } from "./sketch.js";
import { Tools } from "./tools.js";

export class Editor {
  constructor(board, send, say) {
    Object.assign(this, { board, send, say });
    this.data = null; // Null on pages that do not edit.
    this.selection = new Selection(board);
    this.picking = false; // Whether a click adds to the selection, as it does with Shift.
    this.aiming = null; // The gesture whose head the next click or Enter chooses.
    this.awaited = []; // The unanswered gestures that make switches. Only Python knows their names.
    this.drag = null;
    this.tools = new Tools(this);
    this.root = this.tools.root;
    watchPointer(this);
    watchKeys(this);
    watchClipboard(this);
  }

  update(data) {
    const { board, selection } = this;
    this.data = data;
    this.unsaved = false;
    this.awaited = [];
    this.root.hidden = !data;
    board.decorate = data && ((ctx, view) => paintEditing(ctx, this, view));
    board.root.tabIndex = data ? 0 : -1;
    if (!data) {
      this.picking = false;
      return this.select([]);
    }
    if (data.made && data.made.id !== this.made) {
      this.made = data.made.id;
      if (!this.movedOn) selection.set(data.made.names);
      this.movedOn = false;
      selection.prune();
      this.reveal();
    }
    this.refresh();
  }

  vertex(name) {
    return this.selection.vertex(name);
  }

  nameOf(vertex) {
    return this.board.scene.names[vertex.id];
  }

  isDestination(name) {
    return ["d", "dbar"].includes(this.vertex(name)?.group);
  }

  /** Select these vertices, or with a `parity`, that edge of the one. */
  select(names, parity) {
    this.selection.set(names, parity);
    this.aiming = null;
    this.movedOn = this.awaited.length > 0;
    this.refresh();
  }

  toggle(name) {
    const { names } = this.selection;
    this.select(names.includes(name) ? names.filter((other) => other !== name) : [...names, name]);
    this.point(name);
  }

  /** Put the keyboard's cursor on a vertex. */
  point(name) {
    this.selection.cursor = name;
    this.refresh();
  }

  pick(on) {
    this.picking = on;
    this.aiming = null;
    this.refresh();
  }

  refresh() {
    const { board, selection } = this;
    if (!this.data) return;
    selection.prune();
    if (!selection.cursor) this.aiming = null;
    if (this.aiming || this.picking || this.vertex(selection.only)?.id !== board.selected) board.select(null);
    this.tools.refresh();
    if (board.vertices.size) this.say(hintFor(this));
    board.paintStep();
  }

  focus() {
    this.board.root.focus({ preventScroll: true });
  }

  do(gesture) {
    this.send({ type: "edit", ...gesture });
    this.unsaved = true;
    const { board } = this;
    const { marks } = board;
    board.setScene(sketched(board.scene, gesture));
    board.setMarks(marks);
    this.refresh();
  }

  /** A gesture that makes switches. They are selected when they come. */
  make(gesture) {
    this.select([]);
    this.awaited.push(gesture);
    this.picking = this.movedOn = false;
    this.do(gesture);
  }

  add({ x, y }) {
    // Not a name that an awaited switch may get.
    const isSafe = (name) => this.awaited.every(({ text = "" }) => !/\d/.test(name) && !new RegExp(`\\b${name}\\b`).test(text));
    const name = this.data.names.map((free) => (isSafe(free) ? free : `${free}_`)).find((free) => !this.vertex(free));
    this.do({ do: "add", name, x: Math.round(x), y: Math.round(y) });
    this.select([name]);
  }

  remove() {
    const { edge, switches } = this.selection;
    this.select([]);
    this.do(edge ? { do: "edge", ...edge, head: null } : { do: "delete", names: switches });
  }

  /** What Ctrl+D would copy. Until a copy has come, that is its original. */
  get original() {
    const last = this.awaited.at(-1);
    return last?.do === "duplicate" && !this.movedOn ? last.names : this.selection.switches;
  }

  shift({ x, y }) {
    this.do({ do: "shift", names: this.selection.names, x: Math.round(x), y: Math.round(y) });
  }

  /** Wait for the head of the selected switches' edges: those of this parity, or their next. */
  aim(parity) {
    const { switches } = this.selection;
    this.aimWith(parity === undefined ? { do: "edge", names: switches } : { do: "edge", name: switches[0], parity });
  }

  aimWith(gesture) {
    this.select(this.selection.switches);
    this.aiming = gesture;
    this.refresh();
  }

  /** Finish a gesture that waited for its head. */
  connect(gesture, head) {
    this.select(gesture.names ?? [gesture.name]);
    this.do({ ...gesture, head });
  }

  rename(name) {
    const { x, y } = this.board.network.canvasToDOM(this.vertex(name));
    let cancelled = false;
    const field = el("input", {
      type: "text",
      class: "al-rename",
      "aria-label": "New name",
      style: `left: ${x}px; top: ${y}px`,
      onkeydown: ({ key }) => {
        cancelled = key === "Escape";
        if (cancelled || key === "Enter") this.focus();
      },
      onblur: ({ relatedTarget }) => {
        if (relatedTarget?.closest("[role=dialog]")) return; // That about a lost server hands the focus back.
        const to = field.value.trim();
        field.remove();
        if (cancelled || !to || to === name) return;
        if (!this.vertex(to)) this.selection.set([to]);
        this.do({ do: "rename", name, to });
      },
    });
    field.value = name;
    this.board.root.append(field);
    field.focus();
    field.select();
  }

  inView(point) {
    const { network, width, height } = this.board;
    const { x, y } = network.canvasToDOM(point);
    return x > 40 && x < width - 40 && y > 90 && y < height - 60;
  }

  /** The spot in view that has room and is nearest to the selection, or to the left of the view. */
  freeSpot() {
    const { network, vertices, width, height } = this.board;
    const centre = this.vertex(this.selection.cursor) ?? network.DOMtoCanvas({ x: width / 4, y: height / 2 });
    const spots = [0, 150, 300, 450, 600].flatMap((r) => [0, -1, 1, -2, 2, 3].map((i) => polar(centre, r, (i * Math.PI) / 3)));
    const free = spots.filter((spot) => [...vertices.values()].every((vertex) => distance(vertex, spot) > 5 * RADIUS));
    return free.find((spot) => this.inView(spot)) ?? free[0] ?? polar(centre, 3 * RADIUS, 1);
  }

  /** Bring the selection into view. In a large graph the zoom stays, if that will do. */
  reveal() {
    const { camera } = this.board;
    const { vertices } = this.selection;
    const isSeen = () => vertices.every((vertex) => this.inView(vertex));
    if (isSeen()) return;
    const middle = (axis) => vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / vertices.length;
    if (!camera.wholeIsReadable) camera.look({ x: middle("x"), y: middle("y") }, camera.scale, false);
    if (!isSeen()) camera.fit();
  }
}
