// Zoom and pan. The view fits the graph until the user moves it, and then it stays put.
import { extent } from "./geometry.js";
import { glide } from "./glide.js";
import { READABLE_SCALE } from "./measures.js";
import { small } from "../screens/tabs.js";

const MARGIN = 44;
const MARGIN_FOR_NAMES = 76; // Beside a vertex whose long name stands under it.
const TIGHT_MARGIN = 36; // On a phone.
const ONE_ROW_FOOT = 730; // On a narrower board, the legend stands above the buttons.
const FAR_MARGIN = 32; // In pixels of the screen.
const ROOM_TO_DRAW = 750;
const MOST_FIT_ZOOM = 1.5;
const MOST_PART_ZOOM = 1.2;
const PART_FOOT = 150; // Pixels, for the legend, and for the narration and the buttons that are about to come.
const CLOSE_ZOOM = 0.85;
const MOST_GLIDING = 150; // Vertices. More take too long to redraw for each frame of a glide.

export class Camera {
  constructor(board) {
    this.board = board;
    this.network = board.network;
    this.fitting = true;
    this.large = false; // For a projector.
    this.frozen = false; // While the user draws, a change to the graph does not move the view.
    this.onHand = this.onResize = null; // Called when the user takes the view, and after a change of size.
    this.network.on("zoom", () => this.hold());
    this.network.on("dragging", () => this.hold());
  }

  /** Stop following the graph's extent. */
  hold() {
    this.fitting = false;
    this.endGlide();
    this.onHand?.();
  }

  /** The box around the graph. */
  get box() {
    const { vertices, edges } = this.board;
    if (this.boxed?.vertices !== vertices) this.boxed = { vertices, box: extent([...vertices.values()], [...edges.values()]) };
    return this.boxed.box;
  }

  /** The view that fits the graph, or null while there is no graph or no canvas. */
  get whole() {
    const { vertices, width, height } = this.board;
    const from = [vertices, width, height, this.frozen, this.large];
    if (from.some((part, i) => part !== this.fitted?.from[i])) this.fitted = { from, view: this.fittingView() };
    return this.fitted.view;
  }

  get wholeIsReadable() {
    return !this.whole || this.whole.scale >= READABLE_SCALE;
  }

  get showsAll() {
    const { left, right, top, bottom } = this.box;
    const [near, far] = [this.inView({ x: left, y: top }), this.inView({ x: right, y: bottom })];
    return near.x >= 0 && near.y >= 0 && far.x <= this.board.width && far.y <= this.board.height;
  }

  /** A zoom at which names and counts are read with ease. */
  get closeScale() {
    return Math.max(READABLE_SCALE, CLOSE_ZOOM) * (this.large ? 1.5 : 1);
  }

  /** The zoom, once a glide has ended. */
  get scale() {
    return this.gliding?.to.scale ?? this.network.getScale();
  }

  /** Where in the view a point of the graph is, once a glide has ended. */
  inView(point) {
    // vis-network's getViewPosition would make the browser lay out the page in the middle of a step.
    const { x, y } = this.gliding?.to.position ?? this.network.DOMtoCanvas({ x: this.board.width / 2, y: this.board.height / 2 });
    return { x: this.board.width / 2 + (point.x - x) * this.scale, y: this.board.height / 2 + (point.y - y) * this.scale };
  }

  /** Put a point of the graph in the middle of the view. */
  look({ x, y }, scale, smoothly = true) {
    this.fitting = false;
    this.endGlide();
    const to = { position: { x, y }, scale };
    const from = { ...this.network.DOMtoCanvas({ x: this.board.width / 2, y: this.board.height / 2 }), scale: this.network.getScale() };
    if (smoothly && this.board.vertices.size <= MOST_GLIDING) this.gliding = glide(this.network, from, to, () => (this.gliding = null));
    else this.network.moveTo(to);
  }

  /** Close in on these vertices, if they are small or out of sight. With null, go back to the view before. */
  closeIn(vertices) {
    const { fitting, network, before } = this;
    if (!vertices) {
      this.before = null;
      if (before?.fitting) this.fit();
      else if (before) this.look(before.position, before.scale, false);
      return;
    }
    const { width, height } = this.board;
    const { left, right, top, bottom } = extent(vertices, []);
    const scale = Math.min(MOST_PART_ZOOM, width / (right - left + 4 * MARGIN), (height - PART_FOOT) / (bottom - top + 4 * MARGIN));
    if (!vertices.length || !width || (this.showsAll && scale < 1.25 * this.scale)) return;
    this.before ??= { fitting, position: network.getViewPosition(), scale: network.getScale() };
    this.look({ x: (left + right) / 2, y: (top + bottom) / 2 }, scale, false);
  }

  endGlide() {
    this.gliding?.stop();
  }

  fit() {
    this.fitting = true;
    this.endGlide();
    if (this.whole) this.network.moveTo({ ...this.whole });
  }

  fittingView() {
    const { vertices, width, height } = this.board;
    if (!vertices.size || !width) return null;
    const { right, top, bottom, ...box } = this.box;
    const left = vertices.size > 2 ? box.left : box.left - ROOM_TO_DRAW;
    const tools = this.frozen ? 44 : 0;
    const foot = width < ONE_ROW_FOOT && !this.large ? 26 : 0;
    const long = [...vertices.values()].some(({ name }) => name.length > 10);
    const side = long ? MARGIN_FOR_NAMES : small.matches ? TIGHT_MARGIN : MARGIN;
    const room = [(width - (small.matches ? 0 : 16)) / (right - left + 2 * side), (height - 64 - tools - foot) / (bottom - top + 2 * MARGIN)];
    // From afar the margins shrink to nothing, while the landmarks and their names keep their size.
    if (Math.min(...room) < READABLE_SCALE) room.push((width - 2 * FAR_MARGIN) / (right - left), (height - 64 - tools - foot - 2 * FAR_MARGIN) / (bottom - top));
    const scale = Math.max(0.005, Math.min(MOST_FIT_ZOOM * (this.large ? 2 : 1), ...room));
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 + (2 + foot / 2 - tools / 2) / scale }, scale };
  }

  zoom(factor) {
    this.hold();
    this.network.moveTo({ scale: Math.min(10, Math.max(0.005, this.network.getScale() * factor)) });
  }

  /** vis-network rescales when its size changes, so the view is put back afterwards. */
  resize(width, height) {
    const view = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.network.setSize(`${width}px`, `${height}px`);
    if (this.fitting) this.fit();
    else this.network.moveTo(view);
    this.onResize?.();
    this.network.redraw();
  }
}
