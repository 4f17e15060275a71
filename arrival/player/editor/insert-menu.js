// Insert: the ready parts of `editing/ready_parts.py`, and a field for those who cannot press Ctrl+V.
import { el } from "../dom.js";
import { field, form, numberField, popover } from "./popover.js";

export class InsertMenu {
  constructor(editor) {
    this.editor = editor;
    this.root = popover("Ready parts", "al-asking al-insert");
  }

  /** It is built once, so that it keeps what was typed. */
  offer(parts) {
    if (this.root.firstChild) return;
    const rows = parts.map(({ key, title, about, letter, usual }) => {
      const size = numberField(usual);
      return form(
        () => this.make({ do: "insert", part: key, size: size.value }),
        el("p", {}, el("b", {}, `${title}: `), about),
        field(letter, size),
        el("button", { "aria-label": `Insert ${title.toLowerCase()}` }, "Insert"),
      );
    });
    const text = el("textarea", { rows: 2, required: "", "aria-label": "Text to insert" });
    text.placeholder = "Or paste a copied part, or any graph's text";
    const paste = () => {
      this.make({ do: "paste", text: text.value });
      text.value = "";
    };
    const button = el("button", { "aria-label": "Insert text" }, "Insert");
    this.root.append(...rows, form(paste, text, button));
  }

  make(gesture) {
    const { x, y } = this.editor.freeSpot();
    this.editor.focus();
    this.editor.make({ ...gesture, x, y });
  }
}
