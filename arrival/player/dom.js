// Small helpers that build the page. Users' text only ever becomes text nodes.

export const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** An element with attributes, `on…` listeners and children. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/** Set a property only if it changes, since even an equal value makes the browser lay out again. */
export function put(node, property, value) {
  if (node[property] !== value) node[property] = value;
}

const ICONS = {
  first: "M6 5h2.5v14H6zM19 5v14l-9.5-7z",
  back: "M15.5 4.5l1.8 1.8L11.6 12l5.7 5.7-1.8 1.8L8 12z",
  play: "M8 4.5v15L20 12z",
  pause: "M6.5 5h4v14h-4zM13.5 5h4v14h-4z",
  forward: "M8.5 4.5L6.7 6.3 12.4 12l-5.7 5.7 1.8 1.8L16 12z",
  last: "M15.5 5H18v14h-2.5zM5 5v14l9.5-7z",
  fit: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
  plus: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  find: "M10 3a7 7 0 1 0 4.2 12.6l5.4 5.4 1.4-1.4-5.4-5.4A7 7 0 0 0 10 3zm0 2a5 5 0 0 1 0 10 5 5 0 0 1 0-10z",
  follow: "M12 4a8 8 0 0 0 0 16 8 8 0 0 0 0-16zm0 2a6 6 0 0 1 0 12 6 6 0 0 1 0-12zm0 3a3 3 0 0 0 0 6 3 3 0 0 0 0-6zM11 1v4h2V1zm0 18v4h2v-4zM1 11v2h4v-2zm18 0v2h4v-2z",
  undo: "M9 4L3 9.5 9 15v-4.4h5a4 4 0 0 1 0 8h-3v2.2h3a6.2 6.2 0 0 0 0-12.4H9z",
  redo: "M15 4l6 5.5-6 5.5v-4.4h-5a4 4 0 0 0 0 8h3v2.2h-3a6.2 6.2 0 0 1 0-12.4h5z",
  minus: "M5 11h14v2H5z",
};

export function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function iconButton(name, label, onclick, keys = "") {
  const title = keys ? `${label} (${keys})` : label;
  return el("button", { type: "button", class: "al-icon", "aria-label": label, title, onclick }, icon(name));
}

/** Whether a key press belongs to the control that has the focus. */
export function typing(event) {
  const role = "[role=slider], [role=listbox], [role=dialog], [role=radiogroup], [role=tablist], [role=grid]";
  // A menu keeps the focus after a choice, but has no use for our keys while it is closed.
  const field = "input:not(.al-slider, [role=combobox][aria-expanded=false]), textarea, select, [contenteditable]";
  return Boolean(event.target.closest?.(`${field}, ${role}`));
}
