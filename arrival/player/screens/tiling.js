// Where Present puts the picked parts: the wide ones on the left, and the tall ones on the right.

const WIDE = ["graph", "code"];
const TALL = ["lattice", "table", "list"];
const ROWS = 12;
// The rows that each part of a column gets, by their number. A drawing comes first.
const SHARES = [[], [12], [6, 6], [6, 3, 3]];
const UNDER_LATTICE = [8, 4];

const UPPER_ROWS = 7;

/** A value for `grid-template`, with two columns. In an `upright` space, two parts are stacked. */
export function tiling(shown, upright, isPredicting) {
  let [left, right] = [WIDE, TALL].map((side) => side.filter((name) => shown.includes(name)));
  const parts = [...left, ...right];
  if (upright && parts.length === 2) {
    const row = (i) => (i < UPPER_ROWS ? `${parts[0]} ${parts[0]}` : `story ${parts[1]}`);
    return template(row, row(ROWS), [5, 6], 21);
  }
  if (!left.length || !right.length) {
    const [first = "story", ...rest] = parts;
    [left, right] = [[first], rest.length ? rest : [first]];
  }
  const [a, b] = [left, right].map((names) => {
    const shares =
      names[0] === "lattice" && names.length === 2 ? UNDER_LATTICE : SHARES[names.length];
    return names.flatMap((name, i) => Array(shares[i]).fill(name));
  });
  const [widths, storyHeight] = isPredicting ? [[1, 1], 36] : [[7, 5], 21];
  return template((i) => `${a[i]} ${b[i]}`, "story story", widths, storyHeight);
}

function template(row, last, widths, storyHeight) {
  const rows = Array.from({ length: ROWS }, (_, i) => `"${row(i)}" minmax(0, 1fr)`);
  const columns = widths.map((width) => `minmax(0, ${width}fr)`);
  return `${rows.join(" ")} "${last}" ${storyHeight}vh "lectern lectern" auto / ${columns.join(" ")}`;
}
