// The editor's keys.
import { typing } from "../dom.js";
import { distance, polar } from "../graph/geometry.js";

const DIRECTIONS = {
  ArrowRight: 0,
  ArrowDown: Math.PI / 2,
  ArrowLeft: Math.PI,
  ArrowUp: -Math.PI / 2,
};
const NUDGE = 20;

/** Whether a key or the clipboard is meant for the canvas: no other control has the focus. */
export function isForCanvas({ data, board }) {
  const focused = document.activeElement;
  if (!data || !board.root.isConnected || typing({ target: focused })) return false;
  return board.root.contains(focused) || focused.contains(board.root);
}

export function watchKeys(editor) {
  document.addEventListener("keydown", (event) => {
    if (!editor.data || !editor.board.root.isConnected || typing(event) || event.altKey) return;
    const plain = event.key.length > 1 ? event.key : event.key.toLowerCase();
    const key = plain === "Backspace" ? "Delete" : plain;
    const taken =
      event.ctrlKey || event.metaKey
        ? command(editor, key, event.shiftKey)
        : event.target === editor.board.root && single(editor, key, event.shiftKey);
    if (taken) event.preventDefault();
  });
}

/** Undo works anywhere on the page. Copy, cut and paste come as events of their own. */
function command(editor, key, shift) {
  const { tools, selection, board } = editor;
  if (key === "z" || key === "y") return tools.press(key === "y" || shift ? "Ctrl+Y" : "Ctrl+Z");
  if (!isForCanvas(editor)) return false;
  if (key === "d") return tools.press("Ctrl+D");
  if (key === "a") {
    editor.focus();
    editor.select(board.scene.names.filter((name) => editor.vertex(name)));
  } else if (key in DIRECTIONS) {
    const next = neighbour(editor, DIRECTIONS[key]);
    if (next !== undefined) editor.select([...selection.names, next]);
  } else return false;
  return true;
}

function single(editor, key, shift) {
  const { selection, aiming, picking } = editor;
  const { cursor, names } = selection;
  if (editor.tools.press(key)) return true;
  if (key in DIRECTIONS && shift && names.length) {
    editor.shift(polar({ x: 0, y: 0 }, NUDGE, DIRECTIONS[key]));
  } else if (key in DIRECTIONS) {
    const next = neighbour(editor, DIRECTIONS[key]);
    if (next !== undefined && (aiming || picking)) editor.point(next);
    else if (next !== undefined) editor.select([next]);
  } else if (key === "Enter" && aiming) editor.connect(aiming, cursor);
  else if ((key === "Enter" || key === " ") && picking && cursor) editor.toggle(cursor);
  else if ((key === "0" || key === "1") && selection.switches.length === 1) editor.aim(Number(key));
  else if (key === "Escape") {
    editor.picking = false;
    editor.select([]);
  } else return false;
  return true;
}

/** The name of the nearest vertex in a direction from the cursor. */
function neighbour(editor, direction) {
  const from = editor.vertex(editor.selection.cursor);
  const others = [...editor.board.vertices.values()].filter((v) => v.id >= 0 && v !== from);
  const cost = (vertex) => {
    const ahead = Math.cos(Math.atan2(vertex.y - from.y, vertex.x - from.x) - direction);
    return ahead > 0.05 ? distance(from, vertex) / ahead ** 2 : Number.POSITIVE_INFINITY;
  };
  const ahead = () => others.filter((v) => Number.isFinite(cost(v)));
  const [next] = from ? ahead().sort((p, q) => cost(p) - cost(q)) : others;
  return next && editor.nameOf(next);
}
