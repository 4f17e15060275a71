// The fields and buttons with which a question is answered. Python says which there are.
import { el, put } from "../dom.js";
import { prose } from "../text.js";
import { Buttons } from "./buttons.js";
import { fill, plainly } from "./rich.js";

const COUNT_FIELD = { type: "text", autocomplete: "off" };

export class AnswerFields {
  /** `onTyping()` is called when a field changes. */
  constructor(send, onTyping) {
    Object.assign(this, { send, onTyping });
    const oninput = ({ target }) => this.type(this.question.id, target.value);
    const quiet = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", oninput };
    this.text = el("input", { type: "text", "aria-label": "Your answer", ...quiet });
    this.text.placeholder = "Your answer";
    const group = { role: "radiogroup", "aria-label": "Your answer" };
    this.choices = el("div", { class: "al-choices", ...group, oninput });
    this.buttons = new Buttons((message) => this.press(message));
    const onkeydown = ({ key, target }) => {
      const [check] = this.question.buttons;
      if (key === "Enter" && check && target.tagName === "INPUT") this.press(check.message);
    };
    this.root = el("div", { class: "al-answer", onkeydown }, this.buttons.root);
    this.form = el("form", { class: "al-form", onsubmit: (event) => this.submit(event) });
    this.formFields = el("div", { class: "al-buttons" });
    this.formNote = el("p", { class: "al-note" });
    this.form.append(this.formFields, this.formNote);
    this.linesLabel = el("span");
    this.lines = el("textarea", { ...quiet, onchange: () => this.commit() });
    this.typed = el(
      "details",
      { class: "al-typed-instead" },
      el("summary", {}, "Type it instead"),
      el("label", { class: "al-field" }, this.linesLabel, this.lines),
    );
  }

  /** Whether a field holds something else than the answer that Python has. */
  get isEdited() {
    const typed = this.answers.typed(this.question.id);
    return typed !== null && typed !== (this.question.short?.given ?? this.question.typed?.[1]);
  }

  update(question, answers) {
    const isAnother = question.id !== this.question?.id;
    Object.assign(this, { question, answers });
    const { id, short, typed, form, finished, most } = question;
    if (finished) answers.setTyped(id, null);
    const sent = answers.unheard(id).findLast((message) => "given" in message)?.given;
    const own = finished ? null : (answers.typed(id) ?? sent);
    const field = short && (short.choices.length ? this.choices : this.text);
    for (const other of [this.choices, this.text]) if (other !== field) other.remove();
    if (field && !field.parentNode) this.root.prepend(field);
    put(this.text, "value", own ?? short?.given ?? "");
    Object.assign(this.text, { readOnly: finished, maxLength: most });
    this.showChoices(short?.choices ?? [], own ?? short?.given);
    this.buttons.update(question.buttons);
    this.showForm(form);
    put(this.typed, "hidden", !typed);
    if (!typed) return;
    put(this.linesLabel, "textContent", typed[0]);
    put(this.lines, "value", own ?? typed[1]);
    this.lines.maxLength = most;
    if (isAnother && this.isEdited) this.typed.open = true;
    this.fitLines();
  }

  showChoices(choices, chosen) {
    fill(this.choices, choices, () =>
      choices.map(({ value, text }) => {
        const radio = el("input", { type: "radio", name: "al-choice", value });
        const words = el("span", {}, ...plainly(text));
        if (words.querySelector("math")) radio.ariaLabel = value; // A formula gives no name.
        return el("label", {}, radio, words);
      }),
    );
    for (const radio of this.choices.querySelectorAll("input")) {
      Object.assign(radio, { checked: radio.value === chosen, disabled: this.question.finished });
    }
  }

  showForm(form) {
    const { id } = this.question;
    put(this.form, "hidden", !form);
    put(this.formNote, "textContent", form?.note ?? "");
    fill(this.formFields, form?.fields.length && [id, form.fields], () => [
      ...form.fields.map(([label], i) => {
        const oninput = ({ target }) => this.type(`${id} ${i}`, target.value);
        const value = this.answers.typed(`${id} ${i}`) ?? "";
        const input = el("input", { ...COUNT_FIELD, value, oninput });
        return el("label", { class: "al-field" }, el("span", {}, ...prose(label)), input);
      }),
      el("button", { type: "submit" }, form.button),
    ]);
  }

  type(field, text) {
    this.answers.setTyped(field, text);
    this.fitLines();
    this.onTyping();
  }

  fitLines() {
    put(this.lines, "rows", Math.min(14, Math.max(2, this.lines.value.split("\n").length)));
  }

  /** Sends the typed lines, if they are in no message yet. */
  commit() {
    const { id, typed } = this.question;
    const given = typed && this.answers.typed(id);
    if (typeof given !== "string") return;
    this.answers.setTyped(id, null);
    this.send({ type: "answer", id, do: "write", given });
  }

  press(message) {
    const { id, short } = this.question;
    if (!short) return this.send(message);
    const chosen = this.choices.querySelector(":checked")?.value ?? "";
    this.answers.setTyped(id, null);
    this.send({ ...message, given: short.choices.length ? chosen : this.text.value });
  }

  submit(event) {
    event.preventDefault();
    const { id } = this.question;
    const inputs = [...this.form.querySelectorAll("input")];
    this.send({ type: "answer", id, do: "click", values: inputs.map(({ value }) => value) });
    for (const [i, input] of inputs.entries()) {
      input.value = "";
      this.answers.setTyped(`${id} ${i}`, null);
    }
    inputs[0].focus();
  }
}
