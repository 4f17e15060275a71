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
export function forgetType(ctx) {
  chosen.delete(ctx);
}

/** Call it when a font has loaded. */
export function forgetWidths() {
  widths.clear();
}

export function widthOf(ctx, text) {
  const key = `${chosen.get(ctx)} ${text}`;
  if (!widths.has(key)) {
    if (widths.size >= MOST_WIDTHS) widths.clear();
    widths.set(key, ctx.measureText(text).width);
  }
  return widths.get(key);
}
