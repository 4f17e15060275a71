// The graph, the player and the panel as one piece. It draws what `update` receives, and reports
// what the user does to `send`. It knows neither its host nor ARRIVAL.
import { Board } from "./graph/board.js";
import { Breakpoints } from "./controls/breakpoints.js";
import { Bubble } from "./bubble.js";
import { CostChart } from "./lesson/chart.js";
import { el, put } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { setMeasures } from "./graph/measures.js";
import { Inspector } from "./panel/inspector.js";
import { leaveKeysToInputMethod } from "./input-method.js";
import { Lattice } from "./lattice/lattice.js";
import { Navigation } from "./navigation/navigation.js";
import { Panel } from "./panel/panel.js";
import { Player } from "./controls/player.js";
import { Predictor } from "./controls/predict.js";
import { Presenter } from "./screens/presenter.js";
import { Tabs } from "./screens/tabs.js";
import { forScreen } from "./screens/measures.js";
import { Tape } from "./controls/tape.js";
import { define } from "./terms.js";
import { explained, prose } from "./text.js";
import { Transport } from "./controls/transport.js";

const MOST_CURSORS = 50;

export class Stage {
  constructor(send) {
    this.send = send;
    leaveKeysToInputMethod();
    this.bubble = new Bubble();
    this.cursors = new Map(); // By replay, so that the user comes back to the same step.
    this.board = new Board();
    this.player = new Player(
      (picture, ms, before) => {
        if (this.drawn) {
          this.board.together(() => {
            this.mark();
            this.board.show(picture, ms, before);
            this.navigation.follow.track();
          });
        }
        this.lattice.show(picture); // Before the panel, which makes the browser lay out both at once.
        this.panel.show(picture);
        this.inspector.refresh();
        this.glance?.chart.mark(picture.step); // Only the app has one.
      },
      () => {
        this.transport.refresh();
        this.predictor.refresh();
        this.navigation.track();
        this.presenter.refresh();
      },
    );
    this.transport = new Transport(this.player);
    this.panel = new Panel(this.player, (label) => send({ type: "action", label, step: String(this.player.step) }));
    this.inspector = new Inspector(this.board, this.player, send);
    this.breakpoints = new Breakpoints(this.player, send);
    this.player.breaks = (before, after) => this.breakpoints.hit(before, after);
    this.panel.root.append(this.breakpoints.root);
    this.panel.actions.before(this.inspector.root);
    this.lattice = new Lattice(send, (open) => this.root.classList.toggle("al-has-lattice", open));
    this.board.corner.prepend(this.lattice.button);
    this.hint = el("div", { class: "al-hint", "aria-live": "polite" });
    this.warning = el("div", { class: "al-hint al-warning" });
    this.editor = new Editor(this.board, send, (text) => this.say(text, prose));
    this.board.root.append(el("div", { class: "al-top" }, this.editor.root, this.hint, this.warning));
    this.root = el("div", { class: "al-stage" }, this.board.root, this.lattice.root, this.transport.root, this.panel.root);
    this.predictor = new Predictor(this.player, (on) => {
      for (const part of [this.root, this.panel.root]) part.classList.toggle("al-predicting", on);
      this.board.showBlades(!on);
    });
    this.panel.root.append(this.predictor.root);
    this.transport.root.append(this.predictor.button);
    this.presenter = new Presenter(this);
    this.tabs = new Tabs(this);
    this.board.corner.prepend(this.presenter.button);
    this.root.prepend(this.tabs.root);
    this.costs = new CostChart();
    this.root.append(this.presenter.root);
    addEventListener("resize", () => this.measure());
    this.navigation = new Navigation(this.board, this.player, (id) => this.goToVertex(id));
    this.board.tip.before(this.navigation.root);
    // Where a click changes S or fires a vertex, dimming would hide what it did.
    this.board.onPick = (vertex) => this.board.select(vertex && !this.clickable ? vertex.id : null);
    this.root.addEventListener("click", ({ target }) => {
      const name = target.closest("[data-vertex]:not(button *)");
      if (name) this.goToVertex(Number(name.dataset.vertex));
    });
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.board.select(null));
    this.root.stage = this;
  }

  update(data) {
    this.palettes = data.palettes;
    this.measures = data.measures;
    this.measure();
    define(data.terms);
    this.setDark(this.dark ?? false);
    this.drawn = data.scene.nodes.length > 0;
    this.board.camera.frozen = Boolean(data.editor);
    this.board.setScene(data.scene);
    this.navigation.update(data.scene.view, data.replay?.title);
    this.clickable = data.clickable;
    this.takesEdges = data.takesEdges;
    this.showPart(data.marks);
    this.marks = data.marks;
    this.breakpoints.update(data.replay?.debugger?.breakpoints);
    const inspects = data.replay?.debugger && ((subject) => this.inspector.open(subject));
    this.board.onClick = data.clickable ? (subject) => this.click(subject) : inspects;
    if (!data.editor || !this.drawn) this.say(data.hint);
    this.editor.update(data.editor);
    this.root.classList.toggle("al-has-replay", Boolean(data.replay));
    this.root.classList.toggle("al-compact", Boolean(data.replay?.brief));
    this.root.classList.toggle("al-undrawn", !this.drawn);
    this.lattice.update(data.replay?.extra, data.replay?.id === this.replay?.id);
    this.showCosts(data.replay?.extra?.costs);
    this.setReplay(data.replay);
    this.predictor.follow(data.subject);
    this.mark();
    this.inspector.update(data.clickable ? null : data.replay?.debugger);
    this.navigation.track();
    this.tabs.refresh();
    this.presenter.refresh();
  }

  /** The view follows the part that is on the test bench. */
  showPart({ part, ball }) {
    if (String(part) === String(this.marks?.part)) return;
    this.board.camera.closeIn(part && [...part, ...ball].map((id) => this.board.vertices.get(id)).filter(Boolean));
  }

  showCosts(costs) {
    this.costs.update(costs);
    this.root.classList.toggle("al-has-costs", Boolean(costs));
    if (!costs) this.costs.root.remove();
    else if (!this.costs.root.parentNode) this.root.append(this.costs.root);
  }

  /** The picture's measures, with type that can be read on this screen. */
  measure() {
    setMeasures(forScreen(this.measures, this.presenter.on));
  }

  /** Bring a vertex into view and select it. A graph that is too large to draw has none. */
  goToVertex(id) {
    const vertex = this.board.vertices.get(id);
    if (!vertex) return;
    if (this.editor.data) this.editor.select([this.editor.nameOf(vertex)]);
    if (this.inspector.subject) this.inspector.open({ vertex });
    this.board.select(id);
    this.navigation.goTo(vertex);
  }

  /** The page's marks, under those of the step and the breakpoints. */
  mark() {
    const { board, breakpoints, player } = this;
    if (this.drawn) board.setMarks({ ...this.marks, ...player.picture?.marks, ...breakpoints.marks(board.scene.names) });
    this.root.classList.toggle("al-bare", Boolean(board.marks.bare));
    this.root.classList.toggle("al-still", Boolean(board.marks.still));
    this.root.classList.toggle("al-has-S", Boolean(board.marks.S?.length));
  }

  click({ vertex, edge }) {
    if (edge && this.takesEdges) this.send({ type: "edge", edge: edge.id });
    const { step, tape, atEnd } = this.player.tape ? this.player : {};
    const place = tape ? { step: String(step), latest: atEnd } : {};
    if (vertex?.id >= 0) this.send({ type: "vertex", name: this.board.scene.names[vertex.id], ...place });
  }

  say(hint, nodesOf = explained) {
    if (this.hint.textContent !== hint) this.hint.replaceChildren(...nodesOf(hint));
  }

  warn(warning) {
    put(this.warning, "textContent", warning);
  }

  setDark(dark) {
    if (this.dark === dark) return;
    this.dark = dark;
    const colours = this.palettes[dark ? "dark" : "light"];
    const page = document.documentElement.style;
    for (const [name, colour] of Object.entries(colours)) page.setProperty(`--al-${name}`, colour);
    page.setProperty("--al-scheme", dark ? "dark" : "light");
    this.board.setColours(colours);
  }

  setReplay(replay) {
    const { player } = this;
    const another = replay?.id !== this.replay?.id;
    if (another && this.replay) {
      const place = this.replay.place ?? this.replay.id; // Replays of the same steps may share one.
      this.cursors.delete(place);
      this.cursors.set(place, player.step);
      if (this.cursors.size > MOST_CURSORS) this.cursors.delete(this.cursors.keys().next().value);
    }
    this.replay = replay;
    if (!replay) {
      player.load(null);
      return this.board.show(null);
    }
    const ask = (start) => this.send({ type: "window", replay: replay.id, start: String(start) });
    const tape = another ? new Tape(ask, BigInt(replay.first ?? 0)) : player.tape;
    tape.learn(BigInt(replay.known), replay.complete);
    if (replay.window) tape.add(replay.window);
    this.panel.setActions(replay.actions);
    this.panel.choose(replay.panels);
    if (another) this.lattice.lend(Boolean(replay.panels?.includes("lattice")));
    this.panel.levels = replay.trail ?? [];
    if (another) {
      this.panel.load(replay);
      if (replay.extra?.needsLattice && !this.lattice.wanted) this.lattice.toggle();
      this.board.show(null);
      player.load(tape, this.cursors.get(replay.place ?? replay.id) ?? BigInt(replay.brief ? replay.known : 0));
    } else {
      if (this.drawn && !this.board.picture && player.picture) this.board.show(player.picture);
      player.goTo(player.step);
      if (player.picture) this.panel.list.show(player.picture);
    }
    if (replay.goTo && replay.goTo.id !== this.obeyed) {
      this.obeyed = replay.goTo.id;
      if (replay.goTo.lattice && !this.lattice.wanted) this.lattice.toggle();
      // Coming from the step before lets the trains travel.
      const step = BigInt(replay.goTo.step);
      if (tape.window(step - 1n)) player.jump(step - 1n);
      player.jump(step);
    }
  }
}
