// The editor's gestures, by mouse, pen or touch. Where a drag ends says what it means:
// on a vertex it is an edge, and on free space a move.
import { RADIUS, arrowhead, distance, pointOn } from "../graph/geometry.js";

const SLACK = 6; // Pixels that a click may slip.
const DOUBLE_MS = 500;

export function watchPointer(editor) {
  const { board } = editor;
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
    pressed = { x: event.x, y: event.y, held: grip(board.pointOf(event)) };
    if (!pressed.held) return;
    event.stopPropagation(); // Or vis-network would pan.
    board.graph.setPointerCapture(event.pointerId);
  }

  function move(event) {
    if (!pressed?.held || (!editor.drag && distance(pressed, event) < SLACK)) return;
    const { held } = pressed;
    const at = board.pointOf(event);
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
    else if (distance(start, event) < SLACK) click(event, start.held);
  }

  function drop({ name, parity, yard, at, head, movable }) {
    board.root.focus({ preventScroll: true });
    if (head && yard) editor.do({ do: "origin", name: head });
    else if (head) editor.connect({ name, parity }, head);
    else if (movable) editor.do({ do: "move", name, x: Math.round(at.x), y: Math.round(at.y) });
    else board.paintStep();
  }

  function click(event, held) {
    const double = clicked && event.timeStamp - clicked.timeStamp < DOUBLE_MS && distance(clicked, event) < 4 * SLACK;
    const vertex = held?.name !== undefined && held.parity === undefined;
    clicked = double || editor.aiming ? null : event;
    board.root.focus({ preventScroll: true });
    if (editor.aiming && vertex) editor.connect(editor.aiming, held.name);
    // After the tap's own focus change, which would close the field at once.
    else if (double && vertex) setTimeout(() => editor.rename(held.name), event.pointerType === "mouse" ? 0 : 80);
    else if (double && !held?.yard) editor.add(board.pointOf(event));
    else {
      editor.aiming = null;
      editor.select(held && !held.yard ? held : null);
    }
  }

  board.graph.addEventListener("pointerdown", press, true);
  board.graph.addEventListener("pointermove", move);
  for (const type of ["pointerup", "pointercancel"]) board.graph.addEventListener(type, release);
}
