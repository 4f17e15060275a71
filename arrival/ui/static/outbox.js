// What the user did, on its way to Python. Streamlit keeps only a component's latest value, so the
// value is a numbered queue: Python applies each entry once, and acknowledges the last number.

const RESEND_MS = 2500;

export class Outbox {
  constructor() {
    this.client = Math.random().toString(36).slice(2);
    this.entries = [];
    this.count = this.attempts = 0;
  }

  connect(setStateValue) {
    this.setStateValue = setStateValue;
  }

  send(message) {
    // Only the latest request for a window matters.
    if (message.type === "window") this.entries = this.entries.filter(({ type }) => type !== "window");
    this.entries.push({ ...message, number: ++this.count });
    this.flushIn(0);
  }

  acknowledge([client, number]) {
    if (client === this.client) this.entries = this.entries.filter((entry) => entry.number > number);
  }

  /** Sends again until acknowledged: a value is lost if the page changes or the line drops. */
  flushIn(ms) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (!this.entries.length) return;
      this.setStateValue("queue", { client: this.client, entries: this.entries, attempt: ++this.attempts });
      this.flushIn(RESEND_MS);
    }, ms);
  }
}
