// The breakpoints' buttons. Python finds the next one; here they only stop the clock.
import { el } from "../dom.js";
import { short } from "../text.js";

export class Breakpoints {
  constructor(player, send) {
    this.points = [];
    const button = (label, name, forward) => {
      const onclick = () => {
        player.jump(player.step);
        send({ type: "continue", step: String(player.step), forward });
      };
      return el("button", { type: "button", "aria-label": name, title: `${name} to a breakpoint`, onclick }, label);
    };
    const buttons = [button("◀ Continue back", "Continue back", false), button("Continue ▶", "Continue", true)];
    this.root = el("div", { class: "al-actions al-continue", hidden: "" }, ...buttons);
  }

  update(points = []) {
    this.points = points;
    this.root.hidden = !points.length;
  }

  /** Whether the step from one picture to the next breaks, as `Breakpoint.hit` has it. */
  hit(before, after) {
    return this.points.some(({ edges, count }) => {
      const [was, is] = [after.afresh ? { counts: new Map() } : before, after].map(({ counts }) => edges.reduce((sum, id) => sum + BigInt(counts.get(id) ?? 0), 0n));
      return count ? was < BigInt(count) && BigInt(count) <= is : is !== 0n && is !== was;
    });
  }

  /** As marks on the canvas. */
  marks(names) {
    const [onVertices, onEdges] = [true, false].map((wanted) => this.points.filter(({ parity }) => (parity === null) === wanted));
    return {
      stops: onVertices.map(({ name }) => names.indexOf(name)),
      edgeStops: onEdges.map(({ edges, count }) => [edges[0], `● ${short(count, 6)}`]),
    };
  }
}
