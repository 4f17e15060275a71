// Names: all of them from near, and from afar those of the vertices that one steers by.
import { clipped } from "../text.js";
import { M, RADIUS } from "./measures.js";
import { boxAround, holds, overlap, widened } from "./outline.js";
import { caption, circle, setType, write } from "./paint.js";
import { fillOf, paintVertex } from "./paint-graph.js";
import { farRadius } from "./shading.js";
import { widthOf } from "./type.js";

const MOST_NAMED = 150; // No board has room for more.
const FEW_TAGS = 8; // So many get a name as large as a landmark's.
const LANDMARKS = ["d", "dbar", "origin"];
// The sides on which a landmark's name may stand, the best first.
const SIDES = [1, -1]
  .map((y) => [0, y])
  .concat([0, 1, -1].flatMap((y) => [1, -1].map((x) => [x, y])));
const PLACES = [1, 2, 3.5].flatMap((far) => SIDES.map((side) => [far, ...side]));

const boxAt = ({ x, y }, width, height) => ({
  left: x - width / 2,
  right: x + width / 2,
  top: y - height / 2,
  bottom: y + height / 2,
});

export function paintNames(ctx, box, view) {
  const [wide, close] = [widened(box, 400), widened(box, 2 * RADIUS)];
  const taken = [];
  for (const vertex of view.vertices.values()) {
    if (!holds(vertex.beside ? wide : close, vertex)) continue;
    ctx.globalAlpha = !view.near || view.near.has(vertex.id) ? 1 : M.dimmed;
    if (vertex.beside) paintBeside(ctx, vertex.beside, taken, view);
    else paintInside(ctx, vertex, view);
  }
  ctx.globalAlpha = 1;
}

function paintInside(ctx, vertex, view) {
  const name = clipped(vertex.name, M.longest_name);
  const [fill, ink] = fillOf(vertex, view).map((colour) => view.colours[colour]);
  const width = widthOf(ctx, name, 600, M.name_size);
  const fitting = (M.name_size * (2 * RADIUS - M.name_padding)) / width;
  const size = setType(ctx, 600, Math.min(M.name_size, Math.floor(fitting)), view.scale);
  if (size > 1.1 * fitting) {
    // The least type is wider than the vertex, so the rim gives way.
    Object.assign(ctx, { lineJoin: "round", strokeStyle: fill, lineWidth: size / 3 });
    ctx.strokeText(name, vertex.x, vertex.y + 1);
  }
  writeName(ctx, name, vertex, size, ink);
}

/** Fonts set a combining bar beside the d, not above it. */
function writeName(ctx, name, at, size, ink) {
  write(ctx, name === "d̄" ? "d" : name, at, ink);
  if (name === "d̄") ctx.fillRect(at.x - 0.24 * size, at.y - 0.6 * size, 0.53 * size, 0.09 * size);
}

/** Where `scene/names.py` put it. Type that has to grow grows away from the vertex. */
function paintBeside(ctx, { lines, x, y, across, down }, taken, { colours, scale }) {
  const size = setType(ctx, 600, M.long_name_size, scale);
  const height = (M.long_name_line * size) / M.long_name_size;
  const widths = lines.map((line) => widthOf(ctx, line));
  const [wide, high] = [Math.max(...widths), height * lines.length];
  const box = boxAt({ x: x + (across * wide) / 2, y: y + (down * high) / 2 }, wide, high - 2);
  if (size > M.long_name_size && taken.some((other) => overlap(box, other))) return;
  taken.push(box);
  for (const [i, line] of lines.entries()) {
    const at = { x: x + (across * widths[i]) / 2, y: box.top + (i + 0.5) * height };
    caption(ctx, line, at, colours.ink, colours, height);
  }
}

/** The origin, the destinations and S, large enough to see. */
export function paintLandmarks(ctx, box, view) {
  const { vertices, marks, colours, scale } = view;
  const radius = Math.max(RADIUS, M.landmark_radius / scale);
  const wide = widened(box, 2 * radius);
  ctx.strokeStyle = colours.set;
  ctx.lineWidth = Math.max(M.set_width, 2 / scale);
  for (const id of marks.S ?? []) {
    if (!holds(wide, vertices.get(id))) continue;
    circle(ctx, vertices.get(id), farRadius(M.levels, scale) + M.far_set_gap / scale);
    ctx.stroke();
  }
  for (const vertex of view.landmarks) {
    circle(ctx, vertex, radius + 2.5 / scale);
    ctx.fillStyle = colours[marks.S?.includes(vertex.id) ? "set" : "paper"];
    ctx.fill();
    paintVertex(ctx, vertex, radius, 1.5 / scale, view);
  }
}

export const landmarksOf = (vertices) =>
  [...vertices.values()].filter(({ group }) => LANDMARKS.includes(group));

/** Name the landmarks, the marked vertices and those with trains, and then all that find room. */
export function nameLandmarks(ctx, box, picture, badges, view) {
  const { vertices, marks, colours, scale, landmarks } = view;
  const held = [...(picture?.trains ?? [])].filter(([, count]) => count !== "0");
  const moving = (picture?.moves ?? []).map(([id]) => view.edges.get(id).to);
  const ids = new Set([
    ...landmarks.map(({ id }) => id),
    view.selected,
    ...(marks.faulty ?? []).map(([id]) => id),
    ...moving,
    ...held.map(([id]) => id),
    ...(view.selected === null ? [] : (view.near ?? [])),
    ...(marks.S ?? []),
    ...(marks.tags?.length <= FEW_TAGS ? marks.tags : []).map(([id]) => id),
  ]);
  const shown = [...ids].map((id) => vertices.get(id)).filter((v) => v && holds(box, v));
  const radius = farRadius(M.levels, scale) + (M.far_set_gap + 1) / scale;
  const taken = [
    ...badges.map((badge) => boxAt(badge, badge.width, badge.height)),
    ...landmarks.map((vertex) => boxAround([vertex], 0.9 * radius)),
  ];
  const size = setType(ctx, 600, M.landmark_size / scale, scale);
  const height = 1.3 * size;
  const tags = new Map([...(marks.tags ?? []), ...(marks.faulty ?? [])]);
  const faulty = new Set(marks.faulty?.map(([id]) => id));
  const inSight = [...vertices.values()].filter((vertex) => holds(view.board, vertex));
  const others = inSight.length <= MOST_NAMED ? inSight.filter(({ id }) => !ids.has(id)) : [];
  const dots = others.length ? inSight.map((vertex) => boxAround([vertex], 0.8 * RADIUS)) : [];
  for (const vertex of shown.slice(0, MOST_NAMED)) {
    const about = [vertex.group === "origin" && "origin", tags.get(vertex.id)].filter(Boolean);
    const name =
      clipped(vertex.name, M.longest_name) + (about.length ? ` (${about.join(", ")})` : "");
    const width = widthOf(ctx, name) + size / 3;
    const room = widened(view.board, -height / 2);
    room.left += (width - height) / 2;
    room.right -= (width - height) / 2;
    const spot = ([far, across, down]) => ({
      x: vertex.x + across * (far * radius + width / 2),
      y: vertex.y + down * (far * radius + height / 2),
    });
    const fits = (boxes) => (each) => {
      const at = spot(each);
      const mine = boxAt(at, width, height);
      return holds(room, at) && !boxes.some((other) => overlap(mine, other));
    };
    const clear = dots.length ? PLACES.find(fits([...taken, ...dots])) : null;
    const place = clear ?? PLACES.find(fits(taken));
    if (!place) continue;
    const at = spot(place);
    const mine = boxAt(at, width, height);
    taken.push(mine);
    const usual = marks.S?.includes(vertex.id) ? colours.set : colours.ink;
    const ink = faulty.has(vertex.id) ? colours.dbarLine : usual;
    if (place[0] > 1) {
      ctx.beginPath();
      ctx.moveTo(vertex.x, vertex.y);
      ctx.lineTo(at.x, at.y);
      Object.assign(ctx, { strokeStyle: ink, lineWidth: 1 / scale });
      ctx.globalCompositeOperation = "destination-over"; // Behind the counts that it passes.
      ctx.stroke();
      ctx.globalCompositeOperation = "source-over";
    }
    ctx.beginPath();
    ctx.roundRect(mine.left, mine.top, width, height, size / 4);
    ctx.fillStyle = `${colours.paper}e6`;
    ctx.fill();
    writeName(ctx, name, at, size, ink);
  }
  nameOthers(ctx, others, tags, [...taken, ...dots], view);
}

/** In smaller type, each right beside its vertex or not at all. The marked ones choose first. */
function nameOthers(ctx, vertices, tags, taken, { colours, scale, near, selected }) {
  if ((near && selected !== null) || !vertices.length) return;
  const size = setType(ctx, 400, M.far_name_size / scale, scale);
  const gap = RADIUS + 1 / scale;
  for (const vertex of vertices.sort((p, q) => tags.has(q.id) - tags.has(p.id))) {
    if (near && !near.has(vertex.id)) continue;
    const name = clipped(vertex.name, M.longest_name);
    const wordings = tags.has(vertex.id)
      ? [`${name} (${tags.get(vertex.id)})`, tags.get(vertex.id)]
      : [name];
    const spots = wordings.flatMap((words) => {
      const width = widthOf(ctx, words) + 2 / scale;
      return SIDES.map(([across, down]) => {
        const slant = across && down ? 0.7 : 1;
        const at = {
          x: vertex.x + across * (slant * gap + width / 2),
          y: vertex.y + down * (slant * gap + size / 2),
        };
        return { words, at, box: boxAt(at, width, size) };
      });
    });
    const spot = spots.find(({ box }) => !taken.some((other) => overlap(box, other)));
    if (!spot) continue;
    const { words, at, box } = spot;
    taken.push(box);
    ctx.fillStyle = `${colours.paper}cc`;
    ctx.fillRect(box.left, box.top, box.right - box.left, size);
    writeName(ctx, words, at, size, tags.has(vertex.id) ? colours.pointer : colours.ink);
  }
}
