// What the stage shows now, so that an export can show the same. See `ui/canvas/export_dialog.py`.

export function onScreen({ replay, drawn, player, board, lattice, panel }) {
  const folded = !panel.code.parentNode.open;
  const isShown = (part) => Boolean(replay) && part.getClientRects().length > 0;
  const panels = {
    graph: drawn,
    lattice: isShown(lattice.root),
    code: !folded && isShown(panel.code),
    table: isShown(panel.table.root),
  };
  return {
    step: String(replay ? player.step : 0),
    panels: Object.keys(panels).filter((name) => panels[name]),
    folded,
    shaded: board.painter.wanted,
    latticeShaded: lattice.shadeChoice,
  };
}
