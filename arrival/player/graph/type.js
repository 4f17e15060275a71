// A canvas's type. Choosing it and measuring text are slow, so neither is done twice.

const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const MOST_WIDTHS = 5000;

const chosen = new WeakMap(); // By context.
const widths = new Map(); // By type and text.

export function chooseType(ctx, weight, size) {
  const type = `${weight} ${size}px`;
  if (chosen.get(ctx) === type) return;
  ctx.font = `${type} ${FONT}`;
  chosen.set(ctx, type);
}

/** Call it before painting: a context loses its type when it is restored or resized. */
export function resetType(ctx) {
  chosen.delete(ctx);
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
}

/** Call it when a font has loaded. */
export function forgetWidths() {
  widths.clear();
}

/** The width of a text in the chosen type, or in this one, which may then be the chosen one. */
export function widthOf(ctx, text, weight, size) {
  const key = `${size ? `${weight} ${size}px` : chosen.get(ctx)} ${text}`;
  if (!widths.has(key)) {
    if (widths.size >= MOST_WIDTHS) widths.clear();
    if (size) chooseType(ctx, weight, size);
    widths.set(key, ctx.measureText(text).width);
  }
  return widths.get(key);
}
