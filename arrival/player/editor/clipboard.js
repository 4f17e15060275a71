// Cut, copy and paste. The browser's own events carry the text, since they work over plain HTTP too.
// `formats/pasted/piece.py` reads it.
import { isForCanvas } from "./keys.js";

const TITLE = "# A line a switch: its name, then its even and its odd successor.";

export function watchClipboard(editor) {
  const { board, selection } = editor;
  const applies = () => isForCanvas(editor) && editor.data.parts;
  const hasPart = () => applies() && !selection.edge && selection.switches.length > 0;
  let pointer = null; // The last event of a mouse that is over the canvas.
  board.graph.addEventListener("pointermove", (event) => {
    pointer = event.pointerType === "mouse" ? event : null;
  });
  board.graph.addEventListener("pointerleave", () => {
    pointer = null;
  });
  for (const type of ["copy", "cut"]) {
    // Safari offers these only for text, unless it is told beforehand.
    document.addEventListener(`before${type}`, (event) => hasPart() && event.preventDefault());
    document.addEventListener(type, (event) => {
      const wantsText = document.activeElement !== board.root && String(getSelection());
      if (!hasPart() || wantsText) return;
      event.preventDefault();
      event.clipboardData.setData("text/plain", textOf(editor));
      if (type === "cut") editor.remove();
      else editor.say("Copied as text. Ctrl+V pastes it here, in another tab, or in an editor.");
    });
  }
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!applies() || !board.vertices.size || !text.trim()) return;
    event.preventDefault();
    const { x, y } = pointer ? board.pointOf(pointer) : editor.freeSpot();
    editor.focus();
    editor.make({ do: "paste", text, x, y });
  });
}

function spelled(name) {
  if (name === null) return "?";
  return /^[\p{L}\p{N}_.'-]+$/u.test(name) ? name : JSON.stringify(name);
}

function textOf(editor) {
  const { rows } = editor.selection;
  const named = (group) => {
    const vertex = [...editor.board.vertices.values()].find((each) => each.group === group);
    return vertex && editor.nameOf(vertex);
  };
  const place = (name) => [name, ["x", "y"].map((axis) => editor.vertex(name)[axis])];
  return [
    TITLE,
    ...(rows.has(named("origin")) ? [`# origin: ${spelled(named("origin"))}`] : []),
    `# destinations: ${spelled(named("d"))}, ${spelled(named("dbar"))}`,
    ...[...rows].map(([name, heads]) => `${spelled(name)}: ${heads.map(spelled).join(", ")}`),
    `# positions: ${JSON.stringify(Object.fromEntries([...rows.keys()].map(place)))}\n`,
  ].join("\n");
}
