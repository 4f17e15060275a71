// The vertices and edges within a box: plain, shaded by their counts, or dimmed around a selection.
// `export/svg.py` draws the same.
import { distance } from "./geometry.js";
import { M, RADIUS } from "./measures.js";
import { holds, outline, overlap, strokeWithin, widened } from "./outline.js";
import { arrow, circle, paintUnder } from "./paint.js";
import { edgeWidth, farRadius } from "./shading.js";

const VEIL = "cc";

/** How far from its line or its centre anything of an edge or a vertex is drawn. */
export const reach = (scale) => Math.max(2 * RADIUS, (2 * M.landmark_radius) / scale);

export function paintGraph(ctx, box, view) {
  const { colours, near, owns } = view;
  const wide = widened(box, reach(view.scale));
  const cover = (colour) => {
    ctx.fillStyle = colour;
    ctx.fillRect(wide.left, wide.top, wide.right - wide.left, wide.bottom - wide.top);
  };
  const edges = [...view.edges.values()].filter((edge) => overlap(outline(edge).box, wide));
  const vertices = [...view.vertices.values()].filter((vertex) => holds(wide, vertex));
  cover(colours.paper);
  paintUnder(ctx, view);
  // From afar, an unused vertex must not break the line of a used edge.
  const under = (tallies) => (part) => !view.readable && tallies?.get(part.id).level === 0;
  const [unusedEdge, unusedVertex] = [under(view.shading?.edges), under(view.shading?.vertices)];
  for (const unused of [true, false]) {
    const these = (parts, isUnused) => parts.filter((part) => isUnused(part) === unused);
    paintEdges(ctx, these(edges, unusedEdge), wide, view);
    paintVertices(ctx, these(vertices, unusedVertex), view);
  }
  if (!near) return;
  cover(colours.paper + VEIL);
  const own = edges.filter(owns);
  const neighbours = vertices.filter(({ id }) => near.has(id));
  if (view.selected === null) paintUnder(ctx, view); // The marks are those of the part.
  paintEdges(ctx, own, wide, { ...view, stressed: true });
  paintVertices(ctx, neighbours, view);
}

/** The most used come last, and so lie on top. */
function byLevel(parts, tallies) {
  const levels = Array.from({ length: M.levels + 1 }, () => []);
  for (const part of parts) levels[tallies?.get(part.id).level ?? 0].push(part);
  return levels;
}

function paintEdges(ctx, edges, box, { shading, colours, scale, stressed }) {
  const detailed = scale >= M.detail_scale;
  const lines = widened(box, -reach(scale) / 2);
  ctx.lineCap = "butt";
  ctx.lineJoin = "bevel";
  for (const [level, group] of byLevel(edges, shading?.edges).entries()) {
    const faded = shading && (level || !stressed);
    ctx.fillStyle = ctx.strokeStyle = faded ? colours[`shade${level}`] : colours.edge;
    for (const odd of [false, true]) {
      const plain = Math.max(odd ? M.odd_width : M.even_width, M.least_widths[0] / scale);
      const width = Math.max(shading ? edgeWidth(level, scale) : plain, stressed ? 1.5 / scale : 0);
      const stretch = Math.max(1, width / M.dash_width);
      ctx.lineWidth = width;
      ctx.setLineDash(odd && detailed ? M.odd_dashes.map((dash) => dash * stretch) : []);
      for (const edge of group) {
        if ((edge.id % 2 === 1) !== odd) continue;
        const { points, tip } = outline(edge);
        ctx.globalAlpha = edge.former ? M.former_opacity : 1;
        strokeWithin(ctx, detailed ? points : [...points, edge.head], lines);
        if (!detailed || !holds(box, tip)) continue;
        const end = points.at(-1);
        const length = Math.max(M.arrow_length, M.arrow_per_width * width);
        const back = length / (distance(tip, end) || 1);
        arrow(ctx, { x: tip.x + (end.x - tip.x) * back, y: tip.y + (end.y - tip.y) * back }, tip);
      }
    }
  }
  ctx.setLineDash([]);
  ctx.globalAlpha = 1;
}

function paintVertices(ctx, vertices, view) {
  const { shading, colours, scale, readable } = view;
  for (const [level, group] of byLevel(vertices, shading?.vertices).entries()) {
    for (const vertex of group) {
      if (readable || !shading) {
        paintVertex(ctx, vertex, RADIUS, Math.max(2, 0.6 / scale), view);
        continue;
      }
      // From afar the size tells the count too, so that it does not rest on colour.
      circle(ctx, vertex, farRadius(level, scale));
      ctx.fillStyle = colours[`shade${level}`];
      ctx.fill();
      if (!level || scale < M.detail_scale / 4) continue;
      ctx.strokeStyle = colours.paper;
      ctx.lineWidth = Math.min(1 / scale, 2 / M.detail_scale);
      ctx.stroke();
    }
  }
}

/** The name of the colour that fills a vertex, and of the one that can be read on it. */
export function fillOf({ id, group }, { shading }) {
  const level = M.contours[group].corners.length ? 0 : (shading?.vertices.get(id).level ?? 0);
  return level ? [`shade${level}`, level >= M.dark_level ? "paper" : "ink"] : [group, "ink"];
}

export function paintVertex(ctx, vertex, radius, line, view) {
  const { colours, shading } = view;
  const [fill] = fillOf(vertex, view);
  const contour = M.contours[vertex.group];
  if (contour.corners.length) {
    ctx.beginPath();
    for (const [x, y] of contour.corners) ctx.lineTo(vertex.x + x * radius, vertex.y + y * radius);
    ctx.closePath();
  } else circle(ctx, vertex, radius);
  ctx.fillStyle = colours[fill];
  ctx.fill();
  const unused = shading && fill === "switch";
  ctx.strokeStyle = colours[unused ? "shade0" : contour.line];
  ctx.lineWidth = line;
  ctx.stroke();
}
