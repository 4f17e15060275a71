// The frames of one replay. They come in windows: a checkpoint, then differences.
// Only a few windows are kept, so a long replay costs no more memory than a short one.

const MOST_WINDOWS = 8;
const LONG_STRETCH = 200;
const MAPS = ["counts", "trains", "switches"];

export class Tape {
  /** `ask(start)` requests the window that begins at `start`; `add` receives it. */
  constructor(ask, first = 0n) {
    this.ask = ask;
    this.first = first; // An exported page may start late.
    this.windows = [];
    this.known = 0n;
    this.complete = false;
    this.stalled = false; // Whether Python could not give the window that was asked for.
    this.asked = null;
  }

  learn(known, complete) {
    if (this.complete) return;
    if (complete || known > this.known) Object.assign(this, { known, stalled: false });
    this.complete = complete;
  }

  add({ start, frames }) {
    const first = BigInt(start);
    if (!frames.length && first === this.asked) this.stalled = true;
    if (first === this.asked) this.asked = null;
    if (!frames.length) return;
    const window = { first, last: first + BigInt(frames.length - 1), frames };
    const same = this.windows.find((other) => other.first === first);
    if (same?.last >= window.last) return;
    this.windows = [...this.windows.filter((other) => other !== same), window].slice(-MOST_WINDOWS);
    this.learn(window.last, Boolean(frames.at(-1).last));
  }

  /** The window that holds a step, which then counts as the most recently used. */
  window(step) {
    const found = this.windows.findLast(({ first, last }) => first <= step && step <= last);
    if (found) this.windows = [...this.windows.filter((other) => other !== found), found];
    return found;
  }

  /** The frames of a window with those of its neighbours, if it is a short one. */
  stretch({ first, last, frames }) {
    for (const _ of this.windows) {
      if (frames.length >= LONG_STRETCH) break;
      const before = this.windows.find((other) => other.first < first && first <= other.last + 1n);
      const after = this.windows.find((other) => other.first <= last + 1n && last < other.last);
      if (before) [frames, first] = [[...before.frames.slice(0, Number(first - before.first)), ...frames], before.first];
      if (after) [frames, last] = [[...frames, ...after.frames.slice(Number(last + 1n - after.first))], after.last];
    }
    return { first, last, frames };
  }

  /** All that is drawn at a step, or null if its window is not here. */
  picture(step) {
    const window = this.window(step);
    if (!window) return null;
    const index = Number(step - window.first);
    const from = this.latest?.window === window && this.latest.index <= index ? this.latest : null;
    const picture = { moves: [], focus: [], ...window.frames[index], step, window, index };
    for (const name of MAPS) {
      picture[name] = new Map(from?.[name]);
      for (let i = from ? from.index + 1 : 0; i <= index; i++) {
        const changes = window.frames[i][name];
        for (const id in changes) picture[name].set(Number(id), changes[id]);
      }
    }
    return (this.latest = picture);
  }

  /** Ask for the window of `step`, or else for one beside it, so that no step has to wait. */
  prepare(step) {
    const length = BigInt(this.windows.at(-1)?.frames.length ?? 2);
    const held = (at) => this.windows.some(({ first, last }) => first <= at && at <= last);
    const here = this.window(step);
    if (!here) {
      if (this.asked !== null && this.wanted === step) return;
      // If a window from further back fell short of the step, start at the step itself.
      const start = this.wanted === step ? step : step - length / 2n;
      Object.assign(this, { wanted: step, stalled: false });
      return this.request(start);
    }
    this.wanted = null;
    if (this.asked !== null) return;
    const ended = this.stalled || (this.complete && here.last >= this.known);
    if (!ended && !held(here.last + 1n)) this.request(here.last + 1n);
    else if (here.first > this.first && !held(here.first - 1n) && here.first !== this.reachedBack) {
      this.reachedBack = here.first;
      this.request(here.first - length);
    }
  }

  request(start) {
    this.asked = start < this.first ? this.first : start;
    this.ask(this.asked);
  }
}
