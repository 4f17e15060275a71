// The line below the toolbar, which tells what the user can do next.

export function hintFor(editor) {
  const { aiming, picking, awaited, selection, data } = editor;
  const { edge, names, only, cursor } = selection;
  if (aiming) {
    const from = aiming.names?.length > 1 ? "each" : (aiming.name ?? aiming.names[0]);
    const what = aiming.do === "join" ? `edges into ${from} go` : `edge from ${from} goes`;
    return `Click where the ${what}, or use the arrow keys and Enter (now ${cursor}).`;
  }
  if (picking) {
    const keys = cursor ? ` Or use the arrow keys and Enter (now ${cursor}).` : "";
    return `${names.length} selected. Click vertices, or drag a box around them.${keys}`;
  }
  if (edge) {
    const which = edge.parity ? "odd" : "even";
    return `The ${which} edge of ${edge.name}. Drag its arrowhead to another vertex.`;
  }
  if (names.length > 1) {
    return `${names.length.toLocaleString("en")} selected. Drag one to move them all. Shift-click adds or removes one.`;
  }
  if (!only && awaited.length) return "Making the new switches…";
  if (!only) {
    return "Double-click to add a switch. Drag it onto a vertex to add an edge, or onto free space to move it.";
  }
  if (editor.isDestination(only)) {
    return `${editor.vertex(only).name} is a destination. Drag to move it, double-click to rename it.`;
  }
  const more = data.parts ? " Shift selects more." : "";
  return `Drag ${only} onto a vertex for an edge (first even, then odd), out and back for a loop, or to free space to move it.${more}`;
}
