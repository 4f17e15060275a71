// The player's controls and keys.
import { el, icon, iconButton, put, typing } from "../dom.js";
import { NOTCHES, notchOf, notches, stepOf } from "./scale.js";
import { parseCount, short } from "../text.js";

const SPEEDS = [0.5, 1, 2, 4, 16, 64, 256];

export class Transport {
  constructor(player) {
    this.player = player;
    const moves = {
      Home: () => player.jump(0n),
      ArrowLeft: () => player.jump(player.step - 1n),
      " ": () => player.toggle(),
      ArrowRight: () => player.jump(player.step + 1n),
      End: () => player.jump(player.tape.known),
    };
    Object.assign(moves, { PageUp: moves.ArrowLeft, PageDown: moves.ArrowRight }); // A slide clicker's keys.
    this.play = iconButton("play", "Play", moves[" "], "space");
    this.play.classList.add("al-play");
    this.slider = el("input", { type: "range", class: "al-slider", "aria-label": "Step", min: 0 });
    this.slider.addEventListener("input", () => player.jump(this.stepAt(BigInt(this.slider.value))));
    this.field = el("input", {
      type: "text",
      class: "al-goto",
      "aria-label": "Go to step",
      autocomplete: "off",
      onfocus: () => {
        this.field.value = String(player.step);
        this.field.select();
      },
      oninput: () => this.field.setCustomValidity(""),
      onchange: () => player.jump(parseCount(this.field.value) ?? player.step), // Also without Enter.
      onblur: () => this.refresh(),
      onkeydown: (event) => event.key === "Enter" && this.enter(),
    });
    const toggleLog = () => {
      this.logarithmic = !this.logarithmic;
      this.refresh();
    };
    const log = { type: "button", "aria-label": "Logarithmic slider", title: "Logarithmic slider", onclick: toggleLog };
    this.log = el("button", log, "log");
    this.logarithmic = false;
    this.total = el("span", { class: "al-total" });
    const speed = el(
      "select",
      { "aria-label": "Speed", title: "Speed", onchange: () => (player.speed = Number(speed.value)) },
      ...SPEEDS.map((value) => el("option", value === 1 ? { value, selected: "" } : { value }, `${value}×`)),
    );
    this.root = el(
      "div",
      { class: "al-transport", role: "group", "aria-label": "Player" },
      iconButton("first", "First step", moves.Home, "Home"),
      iconButton("back", "Step back", moves.ArrowLeft, "←"),
      this.play,
      iconButton("forward", "Step forward", moves.ArrowRight, "→"),
      iconButton("last", "Last step", moves.End, "End"),
      this.slider,
      this.log,
      this.field,
      this.total,
      speed,
    );
    document.addEventListener("keydown", (event) => {
      const plain = !(event.ctrlKey || event.metaKey || event.altKey);
      const presses = event.key === " " && event.target.closest?.("button, summary") && !this.root.contains(event.target);
      const presenting = this.root.closest(".al-presenting");
      const key = (presenting && { ArrowUp: "PageUp", ArrowDown: "PageDown" }[event.key]) || event.key;
      // A clicker steps wherever the focus is.
      const taken = !(presenting && event.key.startsWith("Page")) && (presses || typing(event));
      if (!player.tape || !this.root.isConnected || !plain || taken || !moves[key]) return;
      event.preventDefault();
      event.stopPropagation();
      moves[key]();
    }, true);
  }

  stepAt(notch) {
    const { first, known } = this.player.tape;
    return first + stepOf(notch, known - first, this.logarithmic);
  }

  enter() {
    const step = parseCount(this.field.value);
    if (step === null) {
      this.field.setCustomValidity("Write a whole number from 0, such as 12, 1e30 or 2^100.");
      return this.field.reportValidity();
    }
    this.player.jump(step);
    this.field.blur();
  }

  refresh() {
    const { tape, step, playing, waiting } = this.player;
    const label = playing ? "Pause" : "Play";
    if (this.play.getAttribute("aria-label") !== label) {
      this.play.setAttribute("aria-label", label);
      this.play.title = `${label} (space)`;
      this.play.replaceChildren(icon(label.toLowerCase()));
    }
    const span = tape.known - tape.first;
    const total = `of ${short(tape.known)}${tape.complete ? "" : "+"}`;
    put(this.log, "hidden", span <= NOTCHES);
    put(this.log, "ariaPressed", String(this.logarithmic));
    put(this.slider, "max", String(notches(span)));
    if (this.stepAt(BigInt(this.slider.value)) !== step) {
      this.slider.value = notchOf(step - tape.first, span, this.logarithmic);
    }
    this.slider.setAttribute("aria-valuetext", `${short(step)} ${total}`);
    if (document.activeElement !== this.field) this.field.value = short(step);
    this.field.title = `Step ${step}. Type a step and press Enter.`;
    put(this.total, "textContent", total);
    put(this.total, "title", tape.complete ? `${tape.known} steps` : "The end is not known yet");
    this.root.classList.toggle("al-waiting", waiting);
  }
}
