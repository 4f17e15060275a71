// Present: the whole screen for the parts that the lecturer picks. The document goes full screen,
// not the stage, so that a chapter's question, which stands beside it, can still be answered.
import { el, iconButton, put, typing } from "../dom.js";
import { short } from "../text.js";
import { Fitter } from "./fitter.js";
import { Picks } from "./picks.js";
import { tiling } from "./tiling.js";

export class Presenter {
  constructor(stage) {
    this.stage = stage;
    this.on = false;
    const button = (label, title, onclick) =>
      el("button", { type: "button", title, onclick }, label);
    this.button = button("Present", "Full screen. A slide clicker steps, and Esc leaves", () =>
      this.set(true),
    );
    this.button.classList.add("al-present");
    this.leave = button("Leave", "Leave (Esc)", () => this.set(false));
    this.picks = new Picks(() => this.followPicks());
    this.step = el("span", { class: "al-step-number" });
    const steps = (name, label, by) =>
      iconButton(name, label, () => stage.player.jump(stage.player.step + by));
    this.steps = [steps("back", "Step back", -1n), steps("forward", "Step forward", 1n)];
    this.predict = button("Predict", "Predict (P). A number key answers", () => this.ask());
    this.predict.ariaKeyShortcuts = "P";
    const parts = [this.step, ...this.steps, this.predict, this.picks.button, this.picks.menu];
    this.root = el("div", { class: "al-lectern" }, ...parts, this.leave);
    this.fitter = new Fitter();
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.set(false);
    });
    addEventListener("resize", () => this.refresh());
    document.addEventListener("keydown", (event) => this.press(event));
  }

  press(event) {
    const { key, ctrlKey, metaKey, altKey, repeat } = event;
    const { replay, predictor } = this.stage;
    if (key === "Escape") this.set(false);
    if (!this.on || !replay || ctrlKey || metaKey || altKey || repeat || typing(event)) return;
    if (key === "p" || key === "P") this.ask();
    if (predictor.on && /^[1-9]$/.test(key)) predictor.options.children[key - 1]?.click();
  }

  /** Starts or ends Predict. Its first option takes the focus, so that Tab and Enter answer. */
  ask() {
    const { predictor } = this.stage;
    predictor.toggle();
    if (predictor.on) predictor.options.firstChild?.focus();
  }

  set(on) {
    if (on === this.on) return;
    const { root, board, lattice } = this.stage;
    this.on = on;
    board.camera.large = on;
    root.classList.toggle("al-presenting", on);
    document.documentElement.classList.toggle("al-lecture", on);
    this.stage.measure();
    if (on) {
      this.picks.chosen.lattice ||= lattice.wanted;
      this.followPicks();
      this.button.blur(); // So that the space bar plays.
      // Where full screen is not allowed, the stage still fills the window.
      document.documentElement.requestFullscreen?.().catch(() => {});
    } else {
      this.picks.close();
      this.fitter.watch([]);
      if (document.fullscreenElement) document.exitFullscreen();
      this.button.focus();
    }
  }

  followPicks() {
    const { lattice } = this.stage;
    if (lattice.wanted !== this.picks.chosen.lattice) lattice.toggle();
    this.refresh();
  }

  /** Lay out what is picked, of what the view has. */
  refresh() {
    if (!this.on) return;
    const { root, replay, player, panel, lattice, predictor, transport } = this.stage;
    const chapter = this.stage.lesson?.chapter;
    const asked = (part) => replay && part.style.display !== "none"; // A chapter may leave it out.
    const has = {
      graph: true,
      lattice: !lattice.button.hidden,
      code: asked(panel.code.parentNode) && panel.code.children.length,
      // Not only at this step, or the parts would move about.
      table:
        asked(panel.table.root) &&
        (!panel.table.root.hidden || player.picture?.window.frames.some((frame) => frame.table)),
      list: asked(panel.list.root) && !panel.list.root.hidden,
      chapter,
      step: replay,
    };
    this.picks.chosen.lattice = lattice.wanted; // A chapter may have opened it.
    const shown = this.picks.among(has);
    put(document.documentElement.dataset, "alShown", shown.join(" "));
    const upright = shown.includes("chapter") && innerWidth < 1.5 * innerHeight && !predictor.on;
    root.style.setProperty("--al-tiles", tiling(shown, upright, predictor.on));
    const total = predictor.on ? "" : ` ${transport.total.textContent}`; // It can give an answer away.
    const step = replay && `Step ${short(player.step)}${total}`;
    put(this.step, "textContent", shown.includes("step") ? step : "");
    for (const button of [...this.steps, this.predict]) put(button, "hidden", !replay);
    put(this.predict, "ariaPressed", String(predictor.on));
    const texts = [panel.say.parentNode, panel.code.parentNode, panel.table.root, panel.list.root];
    this.fitter.watch([...texts, predictor.root, chapter].filter(Boolean));
  }
}
