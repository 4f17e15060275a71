// The pyvis canvas, with three canvases on top: the graph, the current step, and the trains on their way.
// Redrawing vis-network itself for each animation frame is too slow beyond 100 vertices.
import { Camera } from "./camera.js";
import { el, iconButton, put } from "../dom.js";
import { RADIUS, badgePoint, distance, pointOn } from "./geometry.js";
import { legend } from "./legend.js";
import { M, READABLE_SCALE } from "./measures.js";
import { paintTrains, paintUnder } from "./paint.js";
import { MOST_FOR_VIS, Painter } from "./painter.js";
import { sizeCanvas } from "./sheet.js";
import { resetType, forgetWidths } from "./type.js";

const YARD = -1;
const CLICK_SLACK = 6;
const ROLES = { origin: "the origin", yard: "the yard", d: "the destination d (YES)", dbar: "the destination d̄ (NO)" };

/** A flow with no train and no switch in it. */
const still = (counts) => counts && { counts: new Map(counts), trains: new Map(), moves: [], focus: [] };

export class Board {
  constructor() {
    this.vertices = new Map();
    this.edges = new Map();
    this.marks = {};
    this.boxes = [];
    this.picture = this.trip = null;
    this.selected = null;
    this.blades = true;
    this.onClick = null;
    this.onPick = null; // Takes the vertex of each click, or nothing.
    this.decorate = null; // Draws on top of the step.
    const graph = (this.graph = el("div", { class: "al-graph" }));
    this.painter = new Painter(this);
    [this.stepLayer, this.trainLayer] = [this.painter.step.canvas, el("canvas", { class: "al-layer" })];
    this.tip = el("div", { class: "al-tip", role: "tooltip", hidden: "" });
    this.corner = el(
      "div",
      { class: "al-zoom" },
      this.painter.key.button,
      iconButton("plus", "Zoom in", () => this.camera.zoom(1.3)),
      iconButton("minus", "Zoom out", () => this.camera.zoom(1 / 1.3)),
      iconButton("fit", "Fit", () => {
        this.camera.hold();
        this.camera.fit();
      }),
    );
    const about = { class: "al-board", role: "group", "aria-label": "Switch graph canvas" };
    this.root = el("div", about, graph, this.painter.graph.canvas, this.stepLayer, this.trainLayer, el("div", { class: "al-foot" }, legend(this.painter.key.root), this.corner), this.tip);
    this.network = new window.vis.Network(graph, {}, { autoResize: false, physics: false });
    this.camera = new Camera(this);
    this.network.on("beforeDrawing", (ctx) => this.colours && this.vertices.size <= MOST_FOR_VIS && paintUnder(ctx, this.view()));
    this.network.on("afterDrawing", () => this.held || (this.painter.slide() ? this.paintTrip() : this.paintStep()));
    // vis-network's own click is a timed gesture, which a busy browser loses.
    graph.addEventListener("pointerdown", (event) => (this.pressed = { x: event.x, y: event.y, byMouse: event.pointerType === "mouse" }), true);
    graph.addEventListener("pointerup", (event) => {
      if (event.button !== 0 || !this.pressed || distance(this.pressed, event) >= CLICK_SLACK) return;
      const subject = this.subjectAt(this.pointOf(event));
      this.onPick?.(subject?.vertex);
      if (subject) this.onClick?.(subject);
    });
    graph.addEventListener("pointermove", (event) => this.hover(event));
    graph.addEventListener("pointerleave", () => (this.tip.hidden = true));
    new ResizeObserver(() => this.resize()).observe(this.root);
    document.fonts.addEventListener("loadingdone", () => {
      forgetWidths();
      this.repaint();
    });
  }

  repaint() {
    this.painter.stale = true;
    this.network.redraw();
  }

  setScene(scene) {
    if (scene.id === this.scene?.id && scene.view === this.scene.view) return;
    const another = scene.view !== this.scene?.view;
    const camera = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.scene = scene;
    this.selected = null;
    this.marks = {};
    this.picture = this.trip = null;
    this.vertices = new Map(scene.nodes.map((node) => [node.id, { ...node }]));
    const ends = (edge) => ({ tail: this.vertices.get(edge.from), head: this.vertices.get(edge.to) });
    this.edges = new Map(scene.edges.map((edge) => [edge.id, { ...edge, ...ends(edge) }]));
    this.painter.setScene();
    if (another) this.network.setOptions(scene.options);
    this.network.setData(scene.nodes.length > MOST_FOR_VIS ? {} : { nodes: scene.nodes, edges: scene.edges });
    if (another || (this.camera.fitting && !this.camera.frozen)) this.camera.fit();
    else this.network.moveTo(camera);
  }

  setMarks(marks) {
    const drawn = (id) => this.vertices.has(id);
    const kept = { ...marks, S: marks.S?.filter(drawn), faulty: marks.faulty?.filter(([id]) => drawn(id)) };
    kept.edges &&= marks.edges.filter((id) => this.edges.has(id)); // The editor may just have removed one.
    if (JSON.stringify(kept) === JSON.stringify(this.marks)) return;
    this.marks = kept;
    this.repaint();
  }

  setColours(colours) {
    this.colours = colours;
    this.painter.stale = true;
    const group = ([kind, { line }]) => [kind, { color: { background: colours[kind], border: colours[line] } }];
    this.network.setOptions({
      edges: { color: { color: colours.edge, inherit: false } },
      groups: Object.fromEntries(Object.entries(M.contours).map(group)),
    });
  }

  /** Show a step. For `ms` its trains travel, and what they will change stays as `before`. */
  show(picture, ms = 0, before = null) {
    this.picture = picture;
    this.trip = null;
    put(this.tip, "hidden", true);
    if (ms && picture.moves.length) {
      const [trains, switches] = [new Map(picture.trains), new Map(picture.switches)];
      const edges = picture.moves.map(([id]) => this.edges.get(id));
      for (const { head } of edges) trains.set(head.id, before?.trains.get(head.id) ?? "0");
      for (const { tail, head } of edges) {
        switches.set(tail.id, before?.switches.get(tail.id) ?? 0);
        if (tail === head) trains.delete(tail.id);
      }
      this.trip = { started: performance.now(), ms, picture: { ...picture, trains, switches, travelling: true } };
    }
    this.paintStep();
  }

  /** Whether names and counts can be read at the present zoom. */
  get readable() {
    return this.network.getScale() >= READABLE_SCALE;
  }

  /** Dim all but this vertex and its neighbours; with null, dim nothing. */
  select(id) {
    if (id === this.selected) return;
    this.selected = id;
    this.paintStep();
  }

  showBlades(shown) {
    this.blades = shown;
    this.paintStep();
  }

  view() {
    const scale = this.network.getScale();
    const [from, to] = [0, 1].map((far) => this.network.DOMtoCanvas({ x: far * this.width, y: far * this.height }));
    const board = { left: from.x, top: from.y, right: to.x, bottom: to.y };
    const { vertices, edges, marks, colours, readable, blades } = this;
    return { vertices, edges, marks, colours, scale, readable, blades, board };
  }

  /** A cleared layer that takes the graph's coordinates. */
  blank(layer) {
    const ctx = layer.getContext("2d");
    const ratio = window.devicePixelRatio;
    const [scale, origin] = [this.network.getScale() * ratio, this.network.canvasToDOM({ x: 0, y: 0 })];
    resetType(ctx);
    ctx.resetTransform();
    ctx.clearRect(0, 0, layer.width, layer.height);
    ctx.setTransform(scale, 0, 0, scale, origin.x * ratio, origin.y * ratio);
    return ctx;
  }

  /** Do `work`, which may move the camera too, and paint only once, after it. */
  together(work) {
    this.held = true;
    try {
      work();
    } finally {
      this.held = false;
    }
    this.paintStep();
  }

  paintStep() {
    if (this.held || !this.colours || !this.width) return;
    const picture = this.trip?.picture ?? this.picture ?? still(this.marks.counts);
    this.boxes = this.painter.paint(picture);
    this.paintTrip();
    this.painter.explain();
  }

  paintTrip() {
    cancelAnimationFrame(this.animation);
    if (!this.trip && !this.trainsPainted) return;
    const ctx = this.blank(this.trainLayer);
    this.trainsPainted = Boolean(this.trip);
    if (!this.trip) return;
    const done = (performance.now() - this.trip.started) / this.trip.ms;
    if (done >= 1) return this.show(this.picture);
    const t = done * done * (3 - 2 * done);
    const view = this.view();
    for (const [id, count] of this.picture.moves) {
      const edge = this.edges.get(id);
      // The marker leaves the tail's badge, joins the edge, and docks at the head's badge.
      const [end, pull] = t < 0.5 ? [edge.tail, 1 - 5 * t] : [edge.head, 5 * t - 4];
      const [on, badge] = [pointOn(edge, t), badgePoint(end, view.scale)];
      const mix = (axis) => on[axis] + Math.max(0, pull) * (badge[axis] - end[axis]);
      paintTrains(ctx, count, { x: mix("x"), y: mix("y") }, view, "extra" in this.marks);
    }
    this.animation = requestAnimationFrame(() => this.paintTrip());
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.root;
    if (!width || !height) return; // Hidden, or between two pages.
    Object.assign(this, { width, height });
    this.painter.resize(width, height);
    sizeCanvas(this.trainLayer, width, height);
    this.camera.resize(width, height);
  }

  /** The graph's coordinates of a pointer event. */
  pointOf(event) {
    const { left, top } = this.root.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
  }

  vertexAt(point, reach = Math.max(RADIUS + 6, M.landmark_radius / this.network.getScale())) {
    let found = null;
    for (const vertex of this.vertices.values()) {
      if (distance(vertex, point) < (found ? distance(found, point) : reach)) found = vertex;
    }
    return found;
  }

  boxAt({ x, y }) {
    return this.boxes.findLast((box) => Math.abs(x - box.x) <= box.width / 2 && Math.abs(y - box.y) <= box.height / 2);
  }

  /** { vertex } for a vertex or its badge, { edge } for a count, or nothing. */
  subjectAt(point) {
    const { vertex, edge } = this.boxAt(point) ?? { vertex: this.vertexAt(point) };
    return vertex ? { vertex } : edge && { edge };
  }

  /** Exact counts and whole names. */
  hover(event) {
    const at = this.pointOf(event);
    const [box, vertex] = [this.boxAt(at), this.vertexAt(at)];
    let text = "";
    if (box?.vertex) text = `Trains at ${box.vertex.name}: ${box.count}`;
    else if (box) {
      const { id, tail, head } = box.edge;
      text = `${tail.name} → ${head.name}${id === YARD ? "" : id % 2 ? " (odd)" : " (even)"}: ${box.count}`;
    } else if (vertex) {
      const roles = [ROLES[vertex.group], this.marks.S?.includes(vertex.id) && "in S"].filter(Boolean);
      text = [vertex.name, ...roles].join(", ");
    }
    this.root.classList.toggle("al-pointing", Boolean((vertex || box) && this.onClick));
    this.tip.hidden = !text || event.buttons !== 0;
    if (this.tip.hidden) return;
    this.tip.textContent = text;
    const { x, y } = this.network.canvasToDOM(at);
    this.tip.style.left = `${Math.max(0, Math.min(x + 12, this.width - this.tip.offsetWidth - 4))}px`;
    this.tip.style.top = `${Math.max(0, Math.min(y + 18, this.height - this.tip.offsetHeight - 4))}px`;
  }
}
