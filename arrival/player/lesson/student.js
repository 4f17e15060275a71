// The student's name or number, which picks their variant: asked for, or shown beside the title.
import { el, put } from "../dom.js";

const NOTE = "It picks your graphs. This browser keeps it, with your work under each name.";
const MISSING = "Give your name or your number. It picks your graphs.";

export class Student {
  constructor(send) {
    this.changing = false;
    const onclick = () => this.toggle(!this.changing);
    this.button = el("button", { type: "button", class: "al-quiet al-student", onclick });
    const oninput = () => this.field.setCustomValidity("");
    this.field = el("input", { type: "text", autocomplete: "off", oninput });
    this.submit = el("button", { type: "submit", class: "al-primary" });
    const onsubmit = (event) => {
      event.preventDefault();
      if (!this.field.value.trim()) {
        this.field.setCustomValidity(MISSING);
        return this.field.reportValidity();
      }
      send({ type: "name", name: this.field.value });
      this.toggle(false);
    };
    this.form = el(
      "form",
      { class: "al-name-form", onsubmit },
      el("label", { class: "al-field" }, "Your name or number", this.field),
      el("p", { class: "al-note" }, NOTE),
      this.submit,
    );
  }

  update(student) {
    if (student?.name && student.name !== this.data?.name) this.field.value = student.name;
    this.data = student;
    put(this.button, "hidden", !student?.name);
    put(this.form, "hidden", !student || Boolean(student.name && !this.changing));
    if (!student) return;
    put(this.button, "textContent", student.label);
    put(this.button, "ariaExpanded", String(this.changing));
    put(this.submit, "textContent", student.name ? "Change" : "Start");
    this.field.maxLength = student.most;
  }

  toggle(changing) {
    this.changing = changing;
    this.update(this.data);
    if (this.data.name) (changing ? this.field : this.button).focus();
  }
}
