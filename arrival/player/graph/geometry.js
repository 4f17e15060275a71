// Points on the curves that vis-network draws. `scene/shapes.py` has the same formulas.
import { LOOP_RADIUS, M, RADIUS } from "./measures.js";

export { LOOP_RADIUS, RADIUS };

export const polar = (from, length, angle) => ({
  x: from.x + length * Math.cos(angle),
  y: from.y + length * Math.sin(angle),
});

export const distance = (p, q) => Math.hypot(p.x - q.x, p.y - q.y);

/** The point at t, from 0 (the tail) to 1 (the head). */
export function pointOn({ tail, head, bend, loop }, t) {
  if (loop !== null) return polar(polar(tail, RADIUS, loop), -LOOP_RADIUS, loop + 2 * Math.PI * t);
  const heading = Math.atan2(head.y - tail.y, head.x - tail.x) - (bend * Math.PI) / 2;
  const via = polar(tail, distance(tail, head) * (0.5 + 0.5 * Math.abs(bend)), heading);
  const mix = (axis) => (1 - t) ** 2 * tail[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * head[axis];
  return { x: mix("x"), y: mix("y") };
}

/** The t at which the edge is `length` away from its tail, or from its head. */
export function tAway(edge, length, fromHead = false) {
  const end = fromHead ? edge.head : edge.tail;
  let [near, far] = [fromHead ? 1 : 0, 0.5];
  for (let i = 0; i < 9; i++) {
    const t = (near + far) / 2;
    if (distance(pointOn(edge, t), end) < length) near = t;
    else far = t;
  }
  return near;
}

export function labelPoint(edge) {
  const point = pointOn(edge, edge.labelAt);
  return edge.loop === null ? point : polar(point, M.loop_count_gap, edge.loop);
}

export const arrowhead = (edge) => pointOn(edge, tAway(edge, RADIUS + 9, true));

/** From afar, the badge is large, and stands back so as not to hide its vertex. */
export const badgePoint = (vertex, scale, side = 1) => polar(vertex, side * Math.max(RADIUS + M.badge_gap, (2 * M.landmark_radius) / scale), vertex.badge);

/** The box around all vertices and edges. */
export function extent(vertices, edges) {
  const names = vertices.flatMap(({ beside }) => (beside ? { x: beside.x + 30 * beside.across, y: beside.y } : []));
  const points = [...vertices, ...names, ...edges.flatMap((edge) => [0.3, 0.5, 0.7].map((t) => pointOn(edge, t)))];
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}
