// The editor's marks: the selection, and the edge or vertex that is being dragged.
import { RADIUS, polar } from "../graph/geometry.js";
import { arrow, circle } from "../graph/paint.js";
import { paintSelection } from "./paint-selection.js";

export function paintEditing(ctx, editor, view) {
  const { drag } = editor;
  const { colours } = view;
  paintSelection(ctx, editor, view);
  if (!drag?.from) return;
  const { from, at, over, movable } = drag;
  ctx.fillStyle = `${colours.pointer}45`;
  circle(ctx, over ?? at, RADIUS + 7);
  if (over || movable) ctx.fill();
  ctx.fillStyle = ctx.strokeStyle = colours.pointer;
  ctx.lineWidth = 2.5;
  if (over === from) {
    circle(ctx, polar(from, RADIUS + 12, -Math.PI / 2), 18);
    return ctx.stroke();
  }
  if (editor.isDestination(drag.name)) return;
  const to = over ?? at;
  const heading = Math.atan2(to.y - from.y, to.x - from.x);
  const [start, tip] = [polar(from, RADIUS, heading), polar(to, over || movable ? -RADIUS : 0, heading)];
  ctx.globalAlpha = over || !movable ? 1 : 0.35;
  ctx.beginPath();
  ctx.moveTo(start.x, start.y);
  ctx.lineTo(tip.x, tip.y);
  ctx.stroke();
  arrow(ctx, polar(tip, -14, heading), tip);
  ctx.globalAlpha = 1;
}
