// Counts as widths and shades. `scene/shading.py` has the same formulas, and explains them.
import { M, RADIUS } from "./measures.js";

const LEADING = 15; // Digits that a Number holds exactly.
const DOUBT = 1e-9; // More than the error of a logarithm from `log2Of`.

/** From the leading digits. Making a BigInt of every count would take much of a probe's step. */
function log2Of(digits) {
  if (digits.length <= LEADING) return Math.log2(Number(digits));
  return Math.log2(Number(digits.slice(0, LEADING))) + (digits.length - LEADING) * Math.log2(10);
}

function log2OfSum([one, other]) {
  if (!other) return one.log;
  const most = Math.max(one.log, other.log);
  return most < 0 ? most : most + Math.log2(1 + 2 ** -Math.abs(one.log - other.log));
}

const sumOf = (edges) => edges.reduce((sum, edge) => sum + BigInt(edge.digits), 0n);

/** The binary digits of the sum of these edges, exactly. Its logarithm is `log`. */
function bitsOf(log, edges) {
  if (log < 0) return 0;
  const isClear = log < 20 || Math.abs(log - Math.round(log)) > DOUBT;
  return isClear ? Math.floor(log + DOUBT) + 1 : sumOf(edges).toString(2).length;
}

const between = ([least, most], level) => least + ((most - least) * level) / M.levels;

export const edgeWidth = (level, scale) =>
  Math.max(between(M.shaded_widths, level), between(M.least_widths, level) / scale);

export const farRadius = (level, scale) =>
  Math.max(between(M.far_radii, level) * RADIUS, between(M.least_radii, level) / scale);

/** The counts of a picture as levels. A step costs little more than the counts that it changes. */
export class Shading {
  constructor(vertices, edges) {
    const empty = { log: Number.NEGATIVE_INFINITY, bits: 0, level: 0, digits: "0", tail: null };
    const tally = (part) => ({ part, ...empty, edges: [] }); // The edges that it adds up.
    this.vertices = new Map([...vertices].map(([id, vertex]) => [id, tally(vertex)]));
    this.edges = new Map([...edges].map(([id, edge]) => [id, tally(edge)]));
    for (const edge of this.edges.values()) {
      edge.tail = this.vertices.get(edge.part.from);
      for (const sum of [edge, edge.tail]) sum.edges.push(edge);
    }
    this.top = 0n;
    this.topBits = 0;
  }

  /** Take these counts by edge. Returns the vertices and edges whose level has changed. */
  update(counts) {
    const touched = [];
    for (const edge of this.edges.values()) {
      const digits = counts.get(edge.part.id)?.replace("-", "") ?? "0";
      if (digits === edge.digits) continue;
      edge.digits = digits;
      edge.log = log2Of(digits);
      touched.push(edge, edge.tail);
    }
    if (!touched.length) return [];
    for (const tally of touched) {
      if (!tally.tail) tally.log = log2OfSum(tally.edges);
      tally.bits = bitsOf(tally.log, tally.edges);
    }
    this.top = this.largest();
    const topBits = this.top > 0n ? this.top.toString(2).length : 0;
    const rescaled = topBits !== this.topBits;
    this.topBits = topBits;
    const changed = [];
    for (const tally of rescaled ? [...this.edges.values(), ...this.vertices.values()] : touched) {
      const level = this.levelOf(tally.bits);
      if (level !== tally.level) changed.push(tally.part);
      tally.level = level;
    }
    return changed;
  }

  /** The largest count of a vertex, exactly. */
  largest() {
    let [most, top] = [0, 0n];
    for (const { log } of this.vertices.values()) most = Math.max(most, log);
    for (const { log, edges } of this.vertices.values()) {
      const count = log >= most - DOUBT ? sumOf(edges) : 0n;
      if (count > top) top = count;
    }
    return top;
  }

  levelOf(bits) {
    return bits && Math.ceil((M.levels * bits) / this.topBits);
  }
}
