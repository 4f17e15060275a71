// A menu or a small form that opens below a button of the toolbar.
import { el } from "../dom.js";

export function popover(label, kind, ...children) {
  const about = { class: `al-popover ${kind}`, popover: "", role: "group", "aria-label": label };
  return el("div", about, ...children);
}

/** Call it before it opens. Its first control then takes the focus. */
export function placeBelow(menu, button) {
  const { left, bottom } = button.getBoundingClientRect();
  const width = Number.parseFloat(getComputedStyle(menu).width);
  const x = Math.max(4, Math.min(left, document.documentElement.clientWidth - width - 4));
  menu.style.inset = `${bottom + 4}px auto auto ${x}px`;
  menu.style.maxHeight = `${innerHeight - bottom - 8}px`;
  for (const control of menu.querySelectorAll("[autofocus]")) control.autofocus = false;
  const first = menu.querySelector("input, button:not([hidden], :disabled)");
  if (first) first.autofocus = true;
}

/** Let a click on the button open and close the menu. */
export function attach(button, menu) {
  button.popoverTargetElement = menu;
  button.addEventListener("click", () => placeBelow(menu, button));
}

export const field = (label, control) => el("label", {}, el("span", {}, label), control);

export function numberField(value) {
  const about = { type: "text", autocomplete: "off", required: "", value };
  return el("input", { ...about, onfocus: ({ target }) => target.select() });
}

/** A form that closes its menu, and then acts. */
export function form(act, ...children) {
  const onsubmit = (event) => {
    event.preventDefault();
    event.target.closest("[popover]").hidePopover();
    act();
  };
  return el("form", { onsubmit }, ...children);
}
