// A canvas a little larger than the board. While the camera pans, it slides and is not repainted.
import { el } from "../dom.js";
import { forgetType } from "./type.js";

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
    sizeCanvas(this.canvas, width + 2 * MARGIN, height + 2 * MARGIN);
    this.canvas.style.inset = `${-MARGIN}px`;
    this.painted = null;
  }

  /** Move with the camera. Returns whether what is painted still covers the board. */
  slide({ scale, origin }) {
    if (scale !== this.painted?.scale) return false;
    const ratio = window.devicePixelRatio;
    // By whole pixels, or the text would blur.
    const shift = (axis) => Math.round((origin[axis] - this.painted.origin[axis]) * ratio) / ratio;
    const [x, y] = [shift("x"), shift("y")];
    if (Math.max(Math.abs(x), Math.abs(y)) > MARGIN) return false;
    this.canvas.style.translate = `${x}px ${y}px`;
    return true;
  }

  /** Stand still under this camera, to be painted anew. */
  reset(camera) {
    this.painted = camera;
    this.canvas.style.translate = "0 0";
  }

  /** Clear the sheet, or a box of it, and call `paint` with its context and what was cleared. */
  paint(paint, box = null) {
    const { width, height } = this.canvas;
    const ratio = window.devicePixelRatio;
    const scale = this.painted.scale * ratio;
    const [x, y] = ["x", "y"].map((axis) => (this.painted.origin[axis] + MARGIN) * ratio);
    const left = box ? Math.max(0, Math.floor(box.left * scale + x)) : 0;
    const top = box ? Math.max(0, Math.floor(box.top * scale + y)) : 0;
    const right = box ? Math.min(width, Math.ceil(box.right * scale + x)) : width;
    const bottom = box ? Math.min(height, Math.ceil(box.bottom * scale + y)) : height;
    if (left >= right || top >= bottom) return;
    const ctx = this.canvas.getContext("2d");
    forgetType(ctx);
    ctx.save();
    ctx.beginPath();
    ctx.rect(left, top, right - left, bottom - top);
    ctx.clip();
    ctx.clearRect(left, top, right - left, bottom - top);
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
