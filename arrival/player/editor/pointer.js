// The editor's gestures, by mouse, pen or touch. Where a drag ends says what it means:
// on a vertex it is an edge, and on free space a move. Several selected vertices only move.
import { RADIUS, arrowhead, distance, pointOn } from "../graph/geometry.js";
import { boxBetween, verticesIn } from "./paint-selection.js";

const SLACK = 6; // Pixels that a click may slip.
const DOUBLE_MS = 500;

export function watchPointer(editor) {
  const { board, selection } = editor;
  let pressed, clicked;

  /** What a press at this point takes hold of. */
  function grip(at) {
    const reach = Math.max(11, 9 / board.network.getScale());
    const nearest = (gap) => [...board.edges.values()].filter((edge) => gap(edge) < reach).sort((p, q) => gap(p) - gap(q))[0];
    const ofEdge = (edge) => edge && (edge.id < 0 ? { yard: true } : { name: editor.nameOf(edge.tail), parity: edge.id % 2 });
    const ofVertex = (vertex) => vertex && (vertex.id < 0 ? { yard: true } : { name: editor.nameOf(vertex) });
    const alongEdge = (edge) => {
      const count = Math.min(80, 12 + Math.round(distance(edge.tail, edge.head) / 10));
      return Math.min(...Array.from({ length: count }, (_, i) => distance(pointOn(edge, i / count), at)));
    };
    return (
      ofVertex(board.vertexAt(at, RADIUS)) ??
      ofEdge(nearest((edge) => distance(arrowhead(edge), at))) ??
      ofVertex(board.vertexAt(at)) ??
      ofEdge(nearest(alongEdge))
    );
  }

  function press(event) {
    if (!editor.data || event.button !== 0 || !event.isPrimary) return;
    const at = board.pointOf(event);
    const adding = !editor.aiming && (event.shiftKey || editor.picking);
    const close = board.vertexAt(at);
    const name = close?.id >= 0 ? editor.nameOf(close) : undefined;
    const moving = (adding || selection.names.length > 1) && selection.names.includes(name);
    const held = moving || adding ? name && { name } : grip(at);
    pressed = { x: event.x, y: event.y, at, held, adding, moving };
    if (!held && !adding) return;
    event.stopPropagation(); // Or vis-network would pan.
    board.graph.setPointerCapture(event.pointerId);
  }

  function move(event) {
    if (!(pressed?.held || pressed?.adding) || (!editor.drag && distance(pressed, event) < SLACK)) return;
    const { held, moving, adding } = pressed;
    const at = board.pointOf(event);
    if (moving || adding) {
      editor.drag = moving ? { by: { x: at.x - pressed.at.x, y: at.y - pressed.at.y } } : { band: pressed.at, at };
      return board.paintStep();
    }
    const from = held.yard ? board.vertices.get(-1) : editor.vertex(held.name);
    if (!from) return;
    const movable = !held.yard && held.parity === undefined;
    const left = editor.drag?.left || !movable || distance(at, from) > RADIUS + 14;
    const over = left && !editor.isDestination(held.name) && board.vertexAt(at, RADIUS + 12);
    const target = over && over.id >= 0 ? over : null;
    // An answer from the server may renumber the vertices before the drop.
    editor.drag = { ...held, from, at, movable, left, over: target, head: target && editor.nameOf(target) };
    board.paintStep();
  }

  function release(event) {
    const [start, { drag }] = [pressed, editor];
    pressed = editor.drag = null;
    if (!start) return;
    if (event.type === "pointercancel") board.paintStep();
    else if (drag) drop(drag);
    else if (distance(start, event) < SLACK) click(event, start);
  }

  function drop({ name, parity, yard, at, head, movable, by, band }) {
    editor.focus();
    if (by) editor.shift(by);
    else if (band) editor.select([...selection.names, ...verticesIn(board, boxBetween(band, at)).map((vertex) => editor.nameOf(vertex))]);
    else if (head && yard) editor.do({ do: "origin", name: head });
    else if (head) editor.connect({ do: "edge", name, ...(parity === undefined ? {} : { parity }) }, head);
    else if (movable) editor.do({ do: "move", name, x: Math.round(at.x), y: Math.round(at.y) });
    else board.paintStep();
  }

  function click(event, { held, adding }) {
    const double = clicked && event.timeStamp - clicked.timeStamp < DOUBLE_MS && distance(clicked, event) < 4 * SLACK;
    const vertex = held?.name !== undefined && held.parity === undefined;
    clicked = double || adding || editor.aiming ? null : event;
    editor.focus();
    if (editor.aiming && vertex) editor.connect(editor.aiming, held.name);
    else if (adding && vertex) editor.toggle(held.name);
    else if (adding) event.shiftKey || editor.select([]);
    // After the tap's own focus change, which would close the field at once.
    else if (double && vertex) setTimeout(() => editor.rename(held.name), event.pointerType === "mouse" ? 0 : 80);
    else if (double && !held?.yard) editor.add(board.pointOf(event));
    else editor.select(held && !held.yard ? [held.name] : [], held?.parity);
  }

  board.graph.addEventListener("pointerdown", press, true);
  board.graph.addEventListener("pointermove", move);
  for (const type of ["pointerup", "pointercancel"]) board.graph.addEventListener(type, release);
}
