// Texts that Python wants back after a reload, by name. A tab has its own, and a new tab the latest.
import { browserStore, tabStore } from "./store.js";

const NOTE = "note:";

export class Notes {
  constructor() {
    this.lines = new Map();
  }

  recall() {
    const names = new Set([...tabStore.ids(NOTE), ...browserStore.ids(NOTE)]);
    for (const name of names) {
      const entry = tabStore.entry(NOTE + name) ?? browserStore.entry(NOTE + name);
      if (entry && !this.lines.has(name)) this.lines.set(name, entry.line);
    }
    return Object.fromEntries(this.lines);
  }

  keep(notes) {
    for (const [name, line] of Object.entries(notes)) {
      if (line === this.lines.get(name)) continue;
      this.lines.set(name, line);
      for (const store of [tabStore, browserStore]) store.write(NOTE + name, { line });
    }
  }
}
