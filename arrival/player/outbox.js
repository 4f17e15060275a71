// What the user did, on its way to Python. A host may keep only the latest value, so the
// value is a numbered queue: Python applies each entry once, and acknowledges the last number.

const RESEND_MS = 2500;
const TYPED_MS = 20;
const BULKY = 20000; // Characters. A host may send the last value again with every rerun.

export class Outbox {
  constructor() {
    this.entries = [];
    this.count = this.attempts = 0;
  }

  /** Python knows nothing yet, or has restarted: `first` holds the edits, and goes before all else that is waiting. */
  begin(visit, first) {
    const waiting = this.entries.filter(({ type }) => !["restore", "stored", "edit"].includes(type));
    Object.assign(this, { visit, entries: [] });
    for (const message of first ? [first, ...waiting] : waiting) this.send(message);
  }

  connect(post) {
    this.post = post;
  }

  send(message) {
    // Only the latest request for a window matters.
    if (message.type === "window") this.entries = this.entries.filter(({ type }) => type !== "window");
    this.entries.push({ ...message, number: ++this.count });
    this.flushIn(0);
  }

  holds(...types) {
    return this.entries.some(({ type }) => types.includes(type));
  }

  acknowledge(number) {
    this.entries = this.entries.filter((entry) => entry.number > number);
    if (this.bulky && !this.entries.length) this.flush();
  }

  /** Sends again until acknowledged: a value is lost if the page changes or the line drops. */
  flushIn(ms) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (!this.entries.length) return;
      // Python must first draw the page with what was just typed. See held-clicks.js.
      if (document.documentElement.classList.contains("al-typed")) return this.flushIn(TYPED_MS);
      this.flush();
      this.flushIn(RESEND_MS);
    }, ms);
  }

  flush() {
    this.bulky = JSON.stringify(this.entries).length > BULKY;
    this.post({ visit: this.visit, entries: this.entries, attempt: ++this.attempts });
  }
}
