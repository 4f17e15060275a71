// The marks of a selection: its halos, the rubber band, and its outline while it is dragged.
import { arrowhead, RADIUS } from "../graph/geometry.js";
import { M } from "../graph/measures.js";
import { caption, circle, setType, trace } from "../graph/paint.js";

const STILL = { x: 0, y: 0 };

export function paintSelection(ctx, editor, view) {
  const { selection, drag, aiming, picking } = editor;
  const { colours, scale } = view;
  const radius = Math.max(RADIUS + 7, 4 / scale);
  ctx.fillStyle = ctx.strokeStyle = `${colours.pointer}45`;
  const band = drag?.band && boxBetween(drag.band, drag.at);
  const inBand = band ? verticesIn(editor.board, band) : [];
  fillDiscs(ctx, new Set([...selection.vertices, ...inBand]), radius, STILL);
  const edge = selection.edge ?? (aiming?.parity === undefined ? null : aiming);
  if (edge) paintEdge(ctx, editor, [edge.name, edge.parity], view);
  ctx.lineWidth = Math.max(2, 1.5 / scale);
  if (band) {
    ctx.fillStyle = `${colours.pointer}14`;
    ctx.strokeStyle = colours.pointer;
    for (const draw of ["fillRect", "strokeRect"]) ctx[draw](band.x, band.y, band.wide, band.high);
  }
  const cursor = (aiming || picking) && editor.vertex(selection.cursor);
  if (cursor) {
    ctx.strokeStyle = colours.pointer;
    circle(ctx, cursor, radius + 2);
    ctx.stroke();
  }
  if (drag?.by) paintMoved(ctx, selection.vertices, drag.by, view);
  const chain = editor.tools.repeat.preview;
  if (chain) paintChain(ctx, editor, chain, view);
}

export function boxBetween(one, other) {
  const [x, y] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
  return { x, y, wide: Math.abs(one.x - other.x), high: Math.abs(one.y - other.y) };
}

export function verticesIn({ vertices }, { x, y, wide, high }) {
  const inside = (v) => v.id >= 0 && v.x >= x && v.x <= x + wide && v.y >= y && v.y <= y + high;
  return [...vertices.values()].filter(inside);
}

/** Each by itself, which is quicker than one path with many parts. */
function fillDiscs(ctx, vertices, radius, by) {
  for (const { x, y } of vertices) {
    circle(ctx, { x: x + by.x, y: y + by.y }, radius);
    ctx.fill();
  }
}

function paintEdge(ctx, editor, [name, parity], { edges }) {
  const vertex = editor.vertex(name);
  if (!vertex) return;
  const edge = edges.get(2 * vertex.id + parity);
  ctx.lineWidth = 9;
  if (edge) ctx.stroke(trace(edge, 0, 1, 30));
  fillDiscs(ctx, [edge ? arrowhead(edge) : vertex], edge ? 12 : RADIUS + 7, STILL);
}

/** Where the vertices would go, with the edges between them. */
function paintMoved(ctx, vertices, by, { edges, colours, scale }) {
  const moved = new Set(vertices);
  ctx.fillStyle = ctx.strokeStyle = `${colours.pointer}99`;
  ctx.lineWidth = 1 / scale;
  for (const { id, x, y } of vertices) {
    for (const edge of [edges.get(2 * id), edges.get(2 * id + 1)]) {
      if (!moved.has(edge?.head)) continue;
      ctx.beginPath();
      ctx.moveTo(x + by.x, y + by.y);
      ctx.lineTo(edge.head.x + by.x, edge.head.y + by.y);
      ctx.stroke();
    }
  }
  fillDiscs(ctx, vertices, Math.max(RADIUS, 2.5 / scale), by);
}

function paintChain(ctx, editor, { entry, edges }, view) {
  ctx.fillStyle = ctx.strokeStyle = `${view.colours.train}99`;
  for (const edge of edges) paintEdge(ctx, editor, edge, view);
  const vertex = editor.vertex(entry);
  if (!vertex) return;
  const size = setType(ctx, 600, M.word_size, view.scale);
  const at = { x: vertex.x, y: vertex.y - RADIUS - 7 - size };
  caption(ctx, "entry", at, view.colours.pointer, view.colours);
}
