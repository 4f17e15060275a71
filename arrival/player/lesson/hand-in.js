// "Hand in": asks for a name, and saves the file that Python makes of the answers.
import { el, put } from "../dom.js";
import { newId } from "../storage/store.js";

const NOTE = "This saves one file with your name and your answers. Give it to your lecturer.";

export class HandIn {
  constructor(send) {
    this.field = el("input", { type: "text", required: "", pattern: ".*\\S.*" });
    this.note = el("p", { class: "al-note", "aria-live": "polite" }, NOTE);
    const onsubmit = (event) => {
      event.preventDefault();
      this.awaited = newId();
      this.note.textContent = "Making the file…";
      send({ type: "hand in", name: this.field.value, id: this.awaited });
    };
    const form = el(
      "form",
      { class: "al-name-form", onsubmit },
      el("label", { class: "al-field" }, "Your full name", this.field),
      el("button", { type: "submit", class: "al-primary" }, "Save the file"),
      this.note,
    );
    const ontoggle = () => {
      this.note.textContent = NOTE;
      if (this.root.open) form.scrollIntoView({ block: "nearest" });
    };
    const summary = el("summary", {}, "Hand in");
    this.root = el("details", { class: "al-hand-in", ontoggle }, summary, form);
  }

  update(data) {
    put(this.root, "hidden", !data);
    if (!data) return;
    if (data.name !== this.offered) this.field.value = data.name;
    this.offered = data.name;
    this.field.maxLength = data.most;
    if (data.file && data.file.id === this.awaited) this.save(data.file);
  }

  save({ name, content }) {
    this.awaited = null;
    const href = URL.createObjectURL(new Blob([content], { type: "application/json" }));
    el("a", { href, download: name }).click();
    this.note.textContent = `Saved as ${name}. After another answer, hand in again.`;
  }
}
