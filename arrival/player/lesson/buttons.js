// A row of buttons that Python describes. One that stays keeps its element, and so the focus.
import { el, put } from "../dom.js";

export class Buttons {
  constructor(send) {
    this.send = send;
    this.root = el("div", { class: "al-buttons" });
    this.byLabel = new Map();
    this.asking = null; // The label of a button that waits for a second click, on its `sure`.
  }

  update(buttons = []) {
    this.buttons = buttons;
    if (!buttons.some(({ label }) => label === this.asking)) this.asking = null;
    const shown = buttons.flatMap((button) =>
      button.label === this.asking
        ? [button, { label: button.sure, message: button.message }]
        : [button],
    );
    this.byLabel = new Map(shown.map((button) => [button.label, this.element(button)]));
    const elements = [...this.byLabel.values()];
    for (const old of [...this.root.children]) if (!elements.includes(old)) old.remove();
    for (const [i, element] of elements.entries()) {
      if (this.root.children[i] !== element) this.root.insertBefore(element, this.root.children[i]);
    }
  }

  element({ label, message, primary, quiet, disabled, title, sure }) {
    const element = this.byLabel.get(label) ?? el("button", { type: "button" }, label);
    put(element, "className", primary ? "al-primary" : quiet ? "al-quiet" : "");
    put(element, "disabled", Boolean(disabled));
    if (title) element.title = title;
    if (sure) element.ariaExpanded = String(this.asking === label);
    element.onclick = () => {
      this.asking = sure && this.asking !== label ? label : null;
      this.update(this.buttons);
      if (!sure) this.send(message);
    };
    return element;
  }
}
