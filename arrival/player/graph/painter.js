// Keeps the board's two sheets up to date: the graph, and the step on top of it.
// A step repaints the graph only where a level has changed. Panning gives the sheets a margin, and
// then repaints nothing until that is used up.
import { M } from "./measures.js";
import { boxAround, outline, widened } from "./outline.js";
import { paintLoopHeads, paintOver, paintStep } from "./paint.js";
import { paintGraph, reach } from "./paint-graph.js";
import { landmarksOf, nameLandmarks, paintLandmarks, paintNames } from "./paint-names.js";
import { ShadeKey } from "./shade-key.js";
import { Shading } from "./shading.js";
import { Sheet } from "./sheet.js";

/** vis-network draws the plain picture of up to so many vertices, and is given no larger graph. */
export const MOST_FOR_VIS = 40;
const PAN_MS = 500; // For so long after the camera has panned, it is likely to go on.

export class Painter {
  constructor(board) {
    this.board = board;
    [this.graph, this.step] = [new Sheet(), new Sheet()];
    this.wanted = null; // Whether the user wants shading from near. Null until they say.
    this.shaded = false;
    this.pannedAt = Number.NEGATIVE_INFINITY;
    this.key = new ShadeKey(() => {
      this.wanted = !this.shaded;
      board.paintStep();
    });
    this.setScene();
  }

  setScene() {
    this.shading = new Shading(this.board.vertices, this.board.edges);
    this.landmarks = landmarksOf(this.board.vertices);
    this.stale = true;
  }

  resize(width, height) {
    for (const sheet of [this.graph, this.step]) sheet.resize(width, height);
  }

  get camera() {
    const { network } = this.board;
    return { scale: network.getScale(), origin: network.canvasToDOM({ x: 0, y: 0 }) };
  }

  /** Follow the camera. Returns whether that was enough, with nothing to paint. */
  slide() {
    const { camera } = this;
    if (this.stale || camera.scale !== this.graph.painted?.scale) return false;
    const { x, y } = this.graph.shiftOf(camera);
    if (x || y) this.pannedAt = performance.now();
    return this.graph.slide(camera) && this.step.slide(camera);
  }

  /** Returns the boxes of the counts. */
  paint(picture) {
    const { board, camera } = this;
    const panning = performance.now() - this.pannedAt < PAN_MS;
    const { readable, marks, selected, vertices } = board;
    const counted = Boolean(picture) && !marks.bare;
    const shaded =
      counted && (!readable || (this.wanted ?? marks.shaded ?? vertices.size > M.most_plain));
    const changed = shaded ? this.shading.update(picture.counts) : [];
    const shading = shaded ? this.shading : null;
    this.stale ||= shaded !== this.shaded || selected !== this.selected;
    Object.assign(this, { shaded, selected, counted });
    const view = { ...board.view(), ...this.selection(), shading, readable };
    view.landmarks = this.landmarks;
    const byVis = vertices.size <= MOST_FOR_VIS && readable && !shaded && !view.near;
    const graph = (ctx, box) => {
      if (byVis) paintLoopHeads(ctx, view);
      else paintGraph(ctx, box, view);
      if (readable) paintNames(ctx, box, view);
      else paintLandmarks(ctx, box, view);
      paintOver(ctx, view);
    };
    if (this.stale || !this.graph.slide(camera)) {
      this.graph.reset(camera, panning);
      this.graph.paint(graph);
      this.stale = false;
    } else if (changed.length) {
      this.graph.paint(graph, widened(boxOf(changed), reach(view.scale)));
    }
    let boxes = [];
    this.step.reset(this.graph.aligned(camera), panning);
    this.step.paint((ctx, box) => {
      if (picture) boxes = paintStep(ctx, picture, box, view);
      if (!readable) nameLandmarks(ctx, box, picture, boxes, view);
      board.decorate?.(ctx, view);
    });
    return boxes;
  }

  /** Call it last: choosing a canvas's type makes the browser restyle what changed on the page. */
  explain() {
    const { root, readable } = this.board;
    root.classList.toggle("al-far", !readable);
    this.key.show(this.shaded ? this.shading : null, this.counted, readable);
  }

  /** What is not dimmed: the ids of the vertices `near`, and the edges that the selection `owns`. */
  selection() {
    const { selected, vertices, edges, marks } = this.board;
    const isOne = vertices.has(selected);
    if (!isOne && !marks.part) return {};
    const own = new Set(isOne ? [selected] : marks.part);
    const owns = ({ from, to }) => own.has(from) || (isOne && own.has(to));
    const near = new Set(own);
    for (const edge of edges.values()) {
      if (owns(edge)) near.add(edge.from).add(edge.to);
    }
    return { selected: isOne ? selected : null, near, owns };
  }
}

function boxOf(parts) {
  const corners = (part) => {
    if (!part.tail) return part;
    const { left, top, right, bottom } = outline(part).box;
    return [
      { x: left, y: top },
      { x: right, y: bottom },
    ];
  };
  return boxAround(parts.flatMap(corners));
}
