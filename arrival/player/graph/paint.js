// The marks and the step, in the graph's coordinates.
import { RADIUS, badgePoint, labelPoint, pointOn, polar, tAway } from "./geometry.js";
import { M } from "./measures.js";
import { holds, widened } from "./outline.js";
import { short } from "../text.js";
import { chooseType, widthOf } from "./type.js";

/** Choose the type, but none that is too small on screen. Returns its size. */
export function setType(ctx, weight, wanted, scale) {
  const size = Math.max(wanted, M.least_type / scale);
  chooseType(ctx, weight, size);
  return size;
}

export function circle(ctx, { x, y }, radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

export function write(ctx, text, { x, y }, colour) {
  ctx.fillStyle = colour;
  ctx.fillText(text, x, y + 1);
}

/** A count in a rounded box. Returns the box, or nothing if it would cover one of `others`. */
function pill(ctx, count, at, { size: wanted, scale, weight, fill, line, ink }, others = []) {
  const text = short(count, M.count_digits);
  const size = setType(ctx, weight, wanted, scale);
  // Type that had to grow takes the padding first, so that boxes do not cover each other.
  const height = Math.max(wanted * M.box_height, size);
  const letters = widthOf(ctx, text);
  const width = Math.max(height, letters + 2, (letters * wanted) / size + wanted * M.box_padding);
  const covers = (other) => 2 * Math.abs(other.x - at.x) < other.width + width && 2 * Math.abs(other.y - at.y) < other.height + height;
  if (others.some(covers)) return null;
  ctx.fillStyle = fill;
  // A box without a line has the paper's colour, so its corners do not show. Round ones cost more.
  if (!line) ctx.fillRect(at.x - width / 2, at.y - height / 2, width, height);
  else {
    ctx.beginPath();
    ctx.roundRect(at.x - width / 2, at.y - height / 2, width, height, size * 0.4);
    ctx.fill();
    ctx.strokeStyle = line;
    ctx.lineWidth = 1.2;
    ctx.stroke();
  }
  write(ctx, text, at, ink);
  return { x: at.x, y: at.y, width, height, count };
}

/** The path along an edge, between two values of t. */
export function trace(edge, from, to, pieces) {
  const path = new Path2D();
  for (let i = 0; i <= pieces; i++) {
    const { x, y } = pointOn(edge, from + ((to - from) * i) / pieces);
    path.lineTo(x, y);
  }
  return path;
}

export function arrow(ctx, base, tip) {
  const [dx, dy] = [(tip.y - base.y) / 3, (base.x - tip.x) / 3];
  ctx.beginPath();
  ctx.moveTo(tip.x, tip.y);
  ctx.lineTo(base.x + dx, base.y + dy);
  ctx.lineTo(base.x - dx, base.y - dy);
  ctx.fill();
}

/** Trains, waiting or on their way. They stay visible however far the user zooms out. */
export function paintTrains(ctx, count, at, { colours, scale }, extra = false, others = []) {
  const size = Math.max(M.trains_size, 10 / scale);
  if (extra) return pill(ctx, `+${count}`, at, { size, scale, weight: 700, fill: colours.pointer, line: colours.ink, ink: colours.paper });
  const { train: fill, trainLine: line, trainInk: ink } = colours;
  return pill(ctx, count, at, { size, scale, weight: 700, fill, line, ink }, others);
}

/** Under the vertices: the ring of S, and the marks of a page. */
export function paintUnder(ctx, { vertices, edges, marks, colours, scale, readable }) {
  for (const id of marks.edges ?? []) paintLit(ctx, edges.get(id), { colours, scale });
  // The disc grows with the shade, so that its meaning does not rest on colour.
  for (const [id, shade] of (marks.shades ?? []).entries()) {
    circle(ctx, vertices.get(id), RADIUS + M.shade_gap * Math.sqrt(shade));
    ctx.fillStyle = `${colours.train}${Math.round(60 + 130 * shade).toString(16)}`;
    ctx.fill();
  }
  for (const id of marks.ball ?? []) {
    circle(ctx, vertices.get(id), RADIUS + M.ball_gap);
    ctx.fillStyle = `${colours.pointer}38`;
    ctx.fill();
  }
  for (const id of (readable && marks.S) || []) {
    circle(ctx, vertices.get(id), RADIUS + M.set_gap);
    ctx.strokeStyle = colours.set;
    ctx.lineWidth = Math.max(M.set_width, 2 / scale);
    ctx.stroke();
  }
  for (const [id] of marks.faulty ?? []) {
    circle(ctx, vertices.get(id), RADIUS + M.fault_gap);
    ctx.strokeStyle = colours.dbarLine;
    ctx.lineWidth = Math.max(M.fault_width, 1.5 / scale);
    ctx.setLineDash([1.5 * ctx.lineWidth, 2 * ctx.lineWidth]);
    ctx.stroke();
    ctx.setLineDash([]);
  }
}

/** vis-network misplaces the heads of loops. */
export function paintLoopHeads(ctx, { edges, colours }) {
  for (const edge of edges.values()) {
    if (edge.loop === null) continue;
    const [tip, base] = [M.arrow_tip_gap, 13].map((gap) => pointOn(edge, tAway(edge, RADIUS + gap, true)));
    ctx.fillStyle = colours.edge;
    arrow(ctx, base, tip);
  }
}

/** Over the vertices: the words and breakpoints of a page. */
export function paintOver(ctx, { vertices, edges, marks, colours, scale, readable }) {
  if (!readable) return;
  setType(ctx, 600, M.word_size, scale);
  const beside = ({ x, y, badge }) => ({ x, y: marks.bare ? y - RADIUS - M.word_gap : y + (Math.sin(badge) > 0.3 ? 1 : -1) * (RADIUS + M.word_gap + M.word_height * Math.abs(Math.sin(badge))) });
  const below = ({ x, y }) => ({ x, y: y + M.note_drop });
  for (const [id, text] of marks.tags ?? []) caption(ctx, text, beside(vertices.get(id)), colours.pointer, colours);
  for (const [id, text] of marks.faulty ?? []) {
    const { x, y, badge } = vertices.get(id);
    const side = Math.sin(badge) > 0 ? 1 : -1; // Where the badge would be, there is room.
    const lines = text.split("\n");
    const gap = RADIUS + M.word_gap + (marks.laden ? 1.2 * M.word_height : 0); // Clear of the trains that are there.
    const top = side > 0 ? y + gap : y - gap - M.word_height * (lines.length - 1);
    const at = (line) => ({ x, y: top + M.word_height * line });
    lines.forEach((words, line) => caption(ctx, words, at(line), colours.dbarLine, colours));
  }
  const isCrowded = marks.laden && M.word_size * scale < M.least_type; // The switches' words remain.
  for (const [id, text] of [...((!isCrowded && marks.notes) || []), ...(marks.edgeStops ?? [])]) {
    caption(ctx, text, below(labelPoint(edges.get(id))), colours.dbarLine, colours);
  }
  for (const id of marks.stops ?? []) {
    circle(ctx, polar(vertices.get(id), RADIUS, -0.75 * Math.PI), 7);
    ctx.fillStyle = colours.dbarLine;
    ctx.fill();
  }
}

/** Text on a patch of paper, so that edges do not strike it out. */
export function caption(ctx, text, at, ink, colours, height = M.word_height) {
  const width = widthOf(ctx, text) + M.word_padding;
  ctx.fillStyle = `${colours.paper}dd`;
  ctx.fillRect(at.x - width / 2, at.y - Math.floor(height / 2), width, height);
  write(ctx, text, at, ink);
}

/** One step: the edges it used, the switches, the counts and the waiting trains. Returns the counts' boxes. */
export function paintStep(ctx, picture, box, view) {
  const { vertices, edges, colours, scale, near, owns } = view;
  const seen = widened(box, 2 * RADIUS);
  const dim = (edge) => (ctx.globalAlpha = !near || owns(edge) ? 1 : M.dimmed);
  const part = view.marks.part && new Set(view.marks.part);
  const counted = [...edges.values()].filter(({ from }) => !part || part.has(from));
  const moved = new Set(picture.moves.map(([edge]) => edge));
  ctx.lineCap = "round";
  ctx.strokeStyle = `${colours.train}70`;
  for (const id of moved) paintLit(ctx, edges.get(id), view);
  for (const id of picture.focus) {
    circle(ctx, vertices.get(id), RADIUS + M.focus_gap);
    ctx.lineWidth = M.focus_width;
    ctx.stroke();
  }
  const boxes = [];
  if (view.readable && !view.marks.bare) {
    for (const edge of counted) {
      if (!holds(seen, edge.tail)) continue;
      dim(edge);
      const pointed = view.blades && !view.marks.still && edge.id >= 0 && picture.switches && (picture.switches.get(edge.tail.id) ?? 0) === edge.id % 2;
      if (pointed) paintPointer(ctx, edge, view);
    }
    // Where shades tell the counts or type has to grow, one that finds no room waits for a closer zoom.
    const tight = view.shading ? scale < 1 : M.count_size * scale < M.least_type;
    const grown = Math.max(1, M.least_type / (M.count_size * scale));
    const room = Math.min(2 * RADIUS, M.name_room * grown);
    const taken = tight ? [...vertices.values()].filter((v) => holds(seen, v)).map(({ x, y }) => ({ x, y, width: room, height: room })) : [];
    const litFirst = counted.filter((edge) => holds(seen, (edge.labelPoint ??= labelPoint(edge)))).sort((one, other) => moved.has(other.id) - moved.has(one.id));
    const style = (weight, fill, ink, line) => ({ size: M.count_size, scale, weight, fill, ink, line });
    const styles = { lit: style(700, colours.lit, colours.ink, colours.train), used: style(600, colours.paper, colours.ink), unused: style(400, colours.paper, colours.faint) };
    for (const edge of litFirst) {
      const count = picture.counts.get(edge.id) ?? "0";
      dim(edge);
      const drawn = pill(ctx, count, edge.labelPoint, styles[moved.has(edge.id) ? "lit" : count === "0" ? "unused" : "used"], taken);
      if (drawn) boxes.push(Object.assign(drawn, { edge }));
      if (drawn && tight) taken.push(drawn);
    }
    ctx.globalAlpha = 1;
  }
  const clear = []; // A badge that would cover one of these tries the other side of its vertex.
  for (const [id, count] of picture.trains) {
    const vertex = vertices.get(id);
    if (count === "0" || !holds(seen, vertex)) continue;
    const on = (side, others) => paintTrains(ctx, count, badgePoint(vertex, scale, side), view, false, others);
    const free = on(1, clear) ?? on(-1, clear);
    if (free) clear.push(free);
    boxes.push({ ...(free ?? on(1)), vertex });
  }
  const extra = !picture.travelling && vertices.get(view.marks.extra);
  if (extra) {
    const beside = boxes.find((box) => box.vertex === extra);
    const { x, y } = beside ?? badgePoint(extra, scale);
    paintTrains(ctx, 1, { x: x + (beside ? (Math.sign(x - extra.x) || 1) * (beside.width / 2 + beside.height * 0.7) : 0), y }, view, true);
  }
  return boxes;
}

function paintLit(ctx, edge, { colours, scale }) {
  edge.litPath ??= trace(edge, tAway(edge, RADIUS + 5), tAway(edge, RADIUS + 5, true), edge.bend || edge.loop !== null ? 24 : 1);
  ctx.strokeStyle = `${colours.train}70`;
  ctx.lineWidth = Math.max(M.lit_width, 3 / scale);
  ctx.stroke(edge.litPath);
}

/** The blade of a switch, on the edge that the next train takes. */
function paintPointer(ctx, edge, { colours, shading }) {
  edge.bladePath ??= trace(edge, ...M.blade_gaps.map((gap) => tAway(edge, RADIUS + gap)), 2);
  if (shading) {
    ctx.strokeStyle = colours.paper;
    ctx.lineWidth = M.blade_width + 3;
    ctx.lineCap = "butt"; // A round end would cut into the name.
    ctx.stroke(edge.bladePath);
    ctx.lineCap = "round";
  }
  ctx.strokeStyle = colours.pointer;
  ctx.lineWidth = M.blade_width;
  ctx.stroke(edge.bladePath);
}
