// Predict mode: the student answers the next step's question, and then sees the step.
import { el, put } from "../dom.js";
import { sentence } from "../text.js";

export class Predictor {
  constructor(player, onToggle) {
    Object.assign(this, { player, onToggle, on: false, right: 0, asked: 0, answered: null });
    const title = "Say what the next step will be, before you see it";
    this.button = el("button", { type: "button", class: "al-predict-button", title, "aria-pressed": false, onclick: () => this.toggle() }, "Predict");
    this.feedback = el("p", { "aria-live": "polite" });
    this.question = el("p");
    this.clue = el("details", { class: "al-clue" }, el("summary", {}, "Give me a clue"), el("p"));
    this.options = el("div", { class: "al-options" });
    const parts = [this.feedback, this.question, this.clue, this.options];
    this.root = el("section", { class: "al-predict", "aria-label": "Predict", hidden: "" }, ...parts);
  }

  toggle() {
    Object.assign(this, { on: !this.on, right: 0, asked: 0, answered: null, shown: null });
    this.button.setAttribute("aria-pressed", this.on);
    this.onToggle(this.on);
    if (this.player.tape) this.player.jump(this.player.step);
  }

  /** The mode goes along to another page, but ends with the graph, or when a page's input changes. */
  follow(subject) {
    const old = this.subject;
    this.subject = subject;
    if (this.on && old && (old.graph !== subject.graph || (old.page === subject.page && old.input !== subject.input))) this.toggle();
  }

  refresh() {
    const { tape, step, waiting } = this.player;
    put(this.root, "hidden", !this.on);
    const window = this.on && tape.window(step + 1n);
    const next = window && window.frames[Number(step + 1n - window.first)];
    if (!this.on || waiting || (this.shown?.tape === tape && this.shown.step === step && this.shown.next === next)) return;
    this.shown = { tape, step, next };
    if (this.answered?.tape !== tape || this.answered.step !== step) this.feedback.replaceChildren();
    const hadFocus = this.options.contains(document.activeElement);
    const { text, clue = [], options = [] } = next?.question ?? {};
    const nothing = this.player.atEnd ? "That was the last step." : "There is nothing to predict here. Step forward.";
    this.question.replaceChildren(...(text ? sentence(text) : [nothing]));
    Object.assign(this.clue, { open: false, hidden: !clue.length });
    this.clue.lastChild.replaceChildren(...sentence(clue));
    const button = (option, i) => el("button", { type: "button", onclick: () => this.answer(next.question, i) }, ...sentence(option, { plain: true }));
    this.options.replaceChildren(...options.map(button));
    if (hadFocus) (this.options.firstChild ?? this.button).focus();
  }

  answer({ options, right, reason }, choice) {
    const { tape, step } = this.player;
    this.asked += 1;
    this.right += choice === right;
    const score = el("small", {}, ` ${this.right} of ${this.asked} right.`);
    const head = choice === right ? [el("b", {}, "✓ Right.")] : [el("b", {}, "✗ Not quite."), " The answer is “", ...sentence(options[right]), "”."];
    this.feedback.className = choice === right ? "al-right" : "al-wrong";
    this.feedback.replaceChildren(...head, " ", ...sentence(reason), score);
    this.answered = { tape, step: step + 1n };
    this.player.jump(step + 1n);
  }
}
