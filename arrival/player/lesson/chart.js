// The chart of the two costs against φ, with its sliders. teaching/chart.py sends every number.
import { el, put, svg } from "../dom.js";
import { fill } from "./rich.js";

const LINES = {
  probes: "the probes",
  work: "one probe",
  sum: "their sum",
  simulation: "simulation",
};
const SIDE = 100; // The plot's own coordinates are percentages.
const HEADROOM = 7; // For the name of the upright axis.
const FAR = 50 * SIDE; // Lines are cut off this far above it.

const spelled = (number) => number.toLocaleString("en-US");

export class CostChart {
  constructor() {
    this.size = slider("Switches, n", () => this.draw());
    this.phi = slider("φ", () => this.draw());
    const key = Object.entries(LINES).map(([name, label]) => {
      const sample = svg("path", { class: `al-cost-${name}`, d: "M0 4h22" });
      return el("span", {}, svg("svg", { viewBox: "0 0 22 8" }, sample), label);
    });
    this.plot = svg("svg", { class: "al-cost-plot", role: "img" });
    this.sentence = el("p", { "aria-live": "polite", "aria-atomic": true });
    this.root = el(
      "div",
      { class: "al-costs", role: "group", "aria-label": "The costs against φ", hidden: "" },
      el("div", { class: "al-cost-sliders" }, this.size.root, this.phi.root),
      el("div", { class: "al-cost-key", "aria-hidden": true }, ...key),
      el("div", { class: "al-cost-frame" }, this.plot),
      this.sentence,
    );
  }

  update(data) {
    put(this.root, "hidden", !data);
    if (!data || this.data) return; // It never changes, and the sliders keep their places.
    this.data = data;
    Object.assign(this.size.input, { max: data.sizes.length - 1, value: data.start.size });
    Object.assign(this.phi.input, { max: data.phis.length - 1, value: data.start.phi });
    this.draw();
  }

  draw() {
    const { sizes, phis } = this.data;
    const [size, at] = [sizes[this.size.input.value], Number(this.phi.input.value)];
    this.size.show(spelled(size.n));
    this.phi.show(String(phis[at]));
    const [probes, work, sum] = ["probes", "work", "sum"].map((name) =>
      spelled(size.lines[name][at]),
    );
    fill(this.sentence, [size.n, at], () => [
      `At φ = ${phis[at]}: ${probes} + ${work} = `,
      el("b", {}, `${sum} bits`),
      `. ${size.summary}`,
    ]);
    this.plot.ariaLabel = `As φ grows, the probes' bits rise, and those of one probe fall. ${size.summary}`;
    this.plot.replaceChildren(...plotted(this.data, size, at));
  }
}

function slider(name, oninput) {
  const input = el("input", { type: "range", min: 0, "aria-label": name, oninput });
  const value = el("b");
  const root = el("label", {}, el("span", { "aria-hidden": true }, `${name} = `, value), input);
  const show = (text) => {
    value.textContent = text;
    input.ariaValueText = text;
  };
  return { root, input, show };
}

function plotted({ phis, ticks }, size, at) {
  const x = (i) => (SIDE * Math.log(phis[i] / phis[0])) / Math.log(phis.at(-1) / phis[0]);
  const y = (bits) => Math.max(-FAR, SIDE * (1 - bits / size.top));
  const text = (words, across, down, more) =>
    svg("text", { x: `${across}%`, y: `${down}%`, ...more }, words);
  const grid = [
    ...ticks.map((i) => `M${x(i)} 0v${SIDE}`),
    ...size.ticks.map((bits) => `M0 ${y(bits)}h${SIDE}`),
  ];
  const lines = Object.entries(size.lines).map(([name, values]) => {
    const points = values.map((bits, i) => [x(i), y(bits)]);
    const d = values.length > 1 ? curve(points) : `M${points[0]}h${SIDE}`;
    return svg("path", { class: `al-cost-${name}`, d });
  });
  const dots = Object.entries(size.lines)
    .filter(([, values]) => values.length > 1 && values[at] <= size.top)
    .map(([name, values]) => {
      const centre = { cx: `${x(at)}%`, cy: `${y(values[at])}%` };
      return svg("circle", { class: `al-cost-${name}`, r: 3.5, ...centre });
    });
  return [
    svg(
      "svg",
      { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: "none" },
      svg("path", { class: "al-cost-grid", d: grid.join("") }),
      svg("path", { class: "al-cost-here", d: `M${x(at)} 0v${SIDE}` }),
      ...lines,
    ),
    ...dots,
    ...ticks.map((i) => text(String(phis[i]), x(i), SIDE, { dy: "1.3em", class: "al-centred" })),
    ...size.ticks
      .filter((bits) => y(bits) > HEADROOM)
      .map((bits) => text(spelled(bits), 0, y(bits), { dx: "-0.5em", dy: "0.3em" })),
    text("φ", SIDE, SIDE, { dy: "1.3em" }),
    text("bits", 0, 0, { dx: "-0.5em", dy: "-0.4em" }),
  ];
}

/** A smooth path through these points: at each, it runs parallel to its neighbours' chord. */
function curve(points) {
  const handle = (i, side) => {
    const [before, after] = [points[i - 1] ?? points[i], points[i + 1] ?? points[i]];
    return points[i].map((value, axis) => value + (side * (after[axis] - before[axis])) / 6);
  };
  const pieces = points.slice(1).map((end, i) => `C${handle(i, 1)} ${handle(i + 1, -1)} ${end}`);
  return `M${points[0]}${pieces.join("")}`;
}
