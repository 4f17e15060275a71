// A student's answers, each under a key of its own. What a line holds is Python's business: see
// teaching/student/work.py. Text is written down as it is typed, and a message as it is sent, so
// neither waits for a server.
import { browserStore } from "./store.js";

const ANSWER = "answer:";
const TYPED = "typed:";
const UNHEARD = "unheard:";
const NOWHERE = { entry: () => null, ids: () => [], write: () => true, remove: () => {} };

export class Answers {
  /** Answers that are not `kept` live in this page alone. */
  constructor(kept = true) {
    this.store = kept ? browserStore : NOWHERE;
    this.seen = new Map(); // By id, the line that we last found or put in the storage.
    this.held = new Map(); // By id, Python's latest entry.
    this.unkept = new Set(); // The ids of those that found no room.
    this.texts = new Map(); // By field, as typed in this tab.
    this.messages = new Map(); // By question, those of this tab that Python has not carried out.
    this.clock = 0;
  }

  /** The message that tells all to a Python that knows nothing, or null if there is nothing. */
  recall() {
    this.seen.clear();
    const lines = this.news()?.lines ?? {};
    // A line without a rank, such as the open question, stays as this tab had it.
    for (const [id, { line, rank }] of this.held)
      if (!rank || this.unkept.has(id)) lines[id] = line;
    this.held.clear();
    this.unkept.clear();
    const ids = new Set([...this.store.ids(UNHEARD), ...this.messages.keys()]);
    const unheard = [...ids].flatMap((id) => this.unheard(id));
    return Object.keys(lines).length || unheard.length ? { type: "answers", lines, unheard } : null;
  }

  /** The message that tells what other tabs have stored since, or null. */
  news() {
    const lines = {};
    for (const id of this.store.ids(ANSWER)) {
      const line = this.store.entry(ANSWER + id)?.line;
      if (line === undefined || line === this.seen.get(id)) continue;
      lines[id] = line;
      this.seen.set(id, line);
    }
    return Object.keys(lines).length ? { type: "answers", lines } : null;
  }

  /** Stores Python's entries, but never one that ranks below what another tab has stored. */
  keep(entries) {
    for (const [id, entry] of Object.entries(entries)) {
      if (entry.line === this.held.get(id)?.line && !this.unkept.has(id)) continue;
      this.held.set(id, entry);
      this.unkept.delete(id);
      if (entry.rank < this.store.entry(ANSWER + id)?.rank) continue;
      if (this.store.write(ANSWER + id, entry)) this.seen.set(id, entry.line);
      else this.unkept.add(id);
      if (entry.rank) this.heard(id, entry.time);
    }
  }

  /** A time for a message about these questions, later than all that is known of them. */
  stamp(ids, known = 0) {
    const stored = ids.map((id) => this.store.entry(ANSWER + id)?.time || 0);
    this.clock = Math.max(Date.now(), this.clock + 1, Math.max(known, ...stored) + 1);
    return this.clock;
  }

  record(message) {
    this.setUnheard(message.id, [...this.unheard(message.id), message]);
  }

  /** Python has carried out the messages about a question up to this time. */
  heard(id, time) {
    const all = this.unheard(id);
    const left = all.filter((message) => message.time > time);
    if (left.length < all.length) this.setUnheard(id, left);
  }

  /** The messages about a question that wait: this tab's, and those that any tab has stored. */
  unheard(id) {
    const stored = this.store.entry(UNHEARD + id)?.messages;
    const all = [...(Array.isArray(stored) ? stored : []), ...(this.messages.get(id) ?? [])];
    const byTime = new Map(all.filter((each) => each?.id === id).map((each) => [each.time, each]));
    return [...byTime.values()].sort((p, q) => p.time - q.time);
  }

  setUnheard(id, messages) {
    this.messages.set(id, messages);
    if (messages.length) this.store.write(UNHEARD + id, { line: "", messages });
    else this.store.remove(UNHEARD + id);
  }

  /** The text of a field that is in no message yet, or null. */
  typed(field) {
    if (!this.texts.has(field))
      this.texts.set(field, this.store.entry(TYPED + field)?.line ?? null);
    return this.texts.get(field);
  }

  setTyped(field, text) {
    if (text === this.typed(field)) return;
    this.texts.set(field, text);
    if (text === null) this.store.remove(TYPED + field);
    else this.store.write(TYPED + field, { line: text });
  }
}
