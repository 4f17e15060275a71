// Follow keeps the moving train, or the firing vertex, in view. A redraw of a large graph is slow
// and a restless view is hard to watch, so the camera moves only when the train nears an edge.
import { extent } from "../graph/geometry.js";

const YARD_EDGE = -1;
const EDGE_GAP = 56; // Pixels. Nearer to the view's edge, a vertex counts as leaving it.
const BORDER = 180; // Pixels shown beyond the graph, so that its corner is clear of the map.
const FASTEST_CHASED = 2; // Above this speed, the camera rests between its moves.
const REST_MS = 1000;
const TRAIL_MS = 2000;

/** Whether a frame moves trains from one vertex. A frame that leaves the yard starts them all. */
const isLocal = ({ moves }) => Boolean(moves?.length) && moves.every(([id]) => id !== YARD_EDGE);

export class Follow {
  /** `covered(point)` tells whether something stands in front of that point of the view. */
  constructor(board, player, covered) {
    Object.assign(this, { board, player, covered, camera: board.camera });
    this.leading = false; // Whether the view is a close one that Follow chose.
    this.trail = []; // Where the train was lately, in fast playback.
    this.outrun = false; // Whether the train left the view while the camera rested.
    this.movedAt = Number.NEGATIVE_INFINITY;
    this.reset();
  }

  reset() {
    this.chosen = null; // With the button. It holds for this graph.
    this.released = false; // By moving the view. It holds for this kind of replay.
    this.ownScale = null;
  }

  get on() {
    return !this.released && (this.chosen ?? !this.camera.wholeIsReadable);
  }

  /** Whether the steps at hand have anything to follow. */
  get possible() {
    if (this.board.marks.part) return false; // The view is on that part already.
    return Boolean(this.board.vertices.size && this.player.picture?.window.frames.some(isLocal));
  }

  toggle() {
    this.chosen = !this.on;
    this.released = this.leading = false;
    this.ownScale = this.board.readable && !this.camera.fitting ? this.camera.scale : null;
    this.track();
  }

  /** The user has taken the view. */
  release() {
    this.released = true;
    this.leading = false;
  }

  /** The vertices of this step, first the one to keep in view. None if all the graph matters. */
  get subjects() {
    const { picture } = this.player;
    if (!picture || picture.last || !isLocal(picture) || this.board.marks.part) return [];
    const edges = picture.moves.map(([id]) => this.board.edges.get(id));
    const [tail, heads] = [edges[0].tail, edges.map(({ head }) => head)];
    return picture.focus.includes(tail.id) ? [tail, ...heads] : [...heads, tail];
  }

  /** Move the camera, if the step calls for it. */
  track() {
    const { camera, player } = this;
    if (!camera.whole) return;
    const subjects = this.on ? this.subjects : [];
    if (!subjects.length) {
      if ((this.leading || (this.on && this.possible)) && !camera.fitting) camera.fit();
      this.leading = this.outrun = false;
      this.trail = [];
    } else if (player.playing && player.speed > FASTEST_CHASED) this.pace(subjects[0]);
    else this.chase(subjects);
  }

  get closeScale() {
    return this.ownScale ?? this.camera.closeScale;
  }

  /** Show the first vertex closely, and the others too if they fit. */
  chase(vertices) {
    this.trail = [];
    this.outrun = false;
    const scale = this.closeScale;
    const wanted = this.scaleFor(vertices) >= scale ? vertices : vertices.slice(0, 1);
    const settled = this.leading && this.camera.scale === scale;
    if (!settled || !wanted.every((vertex) => this.sees(vertex))) this.go(middle(wanted), scale);
  }

  /** A train that outruns the close view gets a wider one, until it stays in one place again. */
  pace(spot) {
    const now = performance.now();
    this.trail = [...this.trail.filter(({ time }) => now - time < TRAIL_MS), { spot, time: now }];
    if (!this.leading) return this.go(spot, this.closeScale);
    const [seen, rested] = [this.sees(spot), now - this.movedAt];
    if (rested < REST_MS) {
      this.outrun ||= !seen;
      return;
    }
    const { scale } = this.camera;
    // The train may go on in any direction, so its trail gets half of the view.
    const wide = this.scaleFor(this.trail.map((each) => each.spot)) / 2;
    if (this.outrun) this.go(spot, Math.min(scale, wide));
    else if (!seen) this.go(spot, scale);
    else if (scale < this.closeScale && wide >= this.closeScale && rested > 2 * TRAIL_MS) {
      this.go(spot, this.closeScale);
    }
  }

  go(point, scale) {
    const { camera } = this;
    Object.assign(this, { leading: true, outrun: false, movedAt: performance.now() });
    if (scale > camera.whole.scale) camera.look(this.inside(point, scale), scale);
    else if (!camera.fitting) camera.fit();
    // Away from the selected vertex, everything in view would be dim.
    const selected = this.board.vertices.get(this.board.selected);
    if (selected && !this.sees(selected)) this.board.select(null);
  }

  /** The middle of a view that holds this point, and wastes little room beyond the graph. */
  inside(point, scale) {
    const { left, right, top, bottom } = this.camera.box;
    const along = (at, from, to, pixels) => {
      const reach = Math.max(0, pixels / 2 - BORDER) / scale;
      if (to - from < 2 * reach) return (from + to) / 2;
      return Math.max(from + reach, Math.min(to - reach, at));
    };
    const { width, height } = this.board;
    return { x: along(point.x, left, right, width), y: along(point.y, top, bottom, height) };
  }

  /** The largest zoom at which all these points are in view. */
  scaleFor(points) {
    const { left, right, top, bottom } = extent(points, []);
    const [width, height] = [this.board.width, this.board.height].map((all) => all - 2 * this.gap);
    return Math.min(width / (right - left), height / (bottom - top));
  }

  get gap() {
    return Math.min(EDGE_GAP, this.board.width / 4, this.board.height / 4);
  }

  sees(point) {
    if (this.camera.fitting) return true;
    const { width, height } = this.board;
    const at = this.camera.inView(point);
    return Math.min(at.x, width - at.x, at.y, height - at.y) >= this.gap && !this.covered(at);
  }
}

function middle(points) {
  const { left, right, top, bottom } = extent(points, []);
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}
