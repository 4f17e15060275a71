// A canvas over the board. While the camera pans, it has a margin, and slides without repainting.
import { el } from "../dom.js";
import { resetType } from "./type.js";

const MARGIN = 96;

/** One pixel of the canvas to one of the screen. A stretched canvas is blurred, and slow to show. */
export function sizeCanvas(canvas, width, height) {
  const ratio = window.devicePixelRatio;
  canvas.width = Math.round(width * ratio);
  canvas.height = Math.round(height * ratio);
  canvas.style.width = `${canvas.width / ratio}px`;
  canvas.style.height = `${canvas.height / ratio}px`;
}

export class Sheet {
  constructor() {
    this.canvas = el("canvas", { class: "al-layer" });
    this.painted = null; // The camera as it was at the last painting.
  }

  resize(width, height) {
    this.size = [width, height];
    this.margin = this.painted = null;
  }

  /** How far the camera has panned since the painting. By whole pixels, or the text would blur. */
  shiftOf({ origin }) {
    const ratio = window.devicePixelRatio;
    const along = (axis) => Math.round((origin[axis] - this.painted.origin[axis]) * ratio) / ratio;
    return { x: along("x"), y: along("y") };
  }

  /** Move with the camera. Returns whether what is painted still covers the board. */
  slide(camera) {
    if (camera.scale !== this.painted?.scale) return false;
    const { x, y } = this.shiftOf(camera);
    if (Math.max(Math.abs(x), Math.abs(y)) > this.margin) return false;
    this.canvas.style.translate = `${x}px ${y}px`;
    return true;
  }

  /** The camera under which another sheet lies exactly on this one, once it has slid to `camera`. */
  aligned(camera) {
    const [{ scale, origin }, { x, y }] = [this.painted, this.shiftOf(camera)];
    return { scale, origin: { x: origin.x + x, y: origin.y + y } };
  }

  /** Stand still under this camera, to be painted anew. A margin would make a step dearer. */
  reset(camera, panning) {
    const margin = panning ? MARGIN : 0;
    if (margin !== this.margin) {
      sizeCanvas(this.canvas, ...this.size.map((side) => side + 2 * margin));
      this.canvas.style.inset = `${-margin}px`;
    }
    Object.assign(this, { painted: camera, margin });
    this.canvas.style.translate = "0 0";
  }

  /** Clear the sheet, or a box of it, and call `paint` with its context and what was cleared. */
  paint(paint, box = null) {
    const { width, height } = this.canvas;
    const ratio = window.devicePixelRatio;
    const scale = this.painted.scale * ratio;
    const [x, y] = ["x", "y"].map((axis) => (this.painted.origin[axis] + this.margin) * ratio);
    const left = box ? Math.max(0, Math.floor(box.left * scale + x)) : 0;
    const top = box ? Math.max(0, Math.floor(box.top * scale + y)) : 0;
    const right = box ? Math.min(width, Math.ceil(box.right * scale + x)) : width;
    const bottom = box ? Math.min(height, Math.ceil(box.bottom * scale + y)) : height;
    if (left >= right || top >= bottom) return;
    const ctx = this.canvas.getContext("2d");
    resetType(ctx);
    // Without a clip, a browser sees that all is cleared, and does not first copy the old picture.
    ctx.clearRect(left, top, right - left, bottom - top);
    ctx.save();
    ctx.beginPath();
    ctx.rect(left, top, right - left, bottom - top);
    ctx.clip();
    ctx.setTransform(scale, 0, 0, scale, x, y);
    paint(ctx, {
      left: (left - x) / scale,
      top: (top - y) / scale,
      right: (right - x) / scale,
      bottom: (bottom - y) / scale,
    });
    ctx.restore();
  }
}
