// Gestures whose result is not stored yet, with the graph that they were made on. They are written
// down at once, so that Python can apply them after a reload, or in the next tab that opens.
import { browserStore, newId, oldestFirst, tabStore } from "./store.js";

const UNSENT = "unsent:";
const OWN = "journal"; // Through a reload, the id of this tab's journal.

export class Journal {
  constructor() {
    this.id = newId();
    this.claimed = claim(this.id); // A tab's first claim is slow, so it is asked for early.
    this.edits = [];
    this.taken = []; // The ids of journals that closed pages left behind.
    this.failed = false;
  }

  async open() {
    await this.claimed;
    const own = tabStore.read(OWN);
    for (const id of browserStore.ids(UNSENT)) {
      if (id !== own && (await claim(id))) this.taken.push(id);
    }
  }

  record(base, edit) {
    this.edits.push(edit);
    this.entry = { ...base, edits: this.edits, time: Date.now() };
    this.failed = !browserStore.write(UNSENT + this.id, this.entry);
    if (this.failed) tabStore.write(UNSENT + this.id, this.entry);
    else tabStore.remove(UNSENT + this.id);
    tabStore.write(OWN, this.id);
  }

  own() {
    const key = UNSENT + tabStore.read(OWN);
    return this.entry ?? tabStore.entry(key) ?? browserStore.entry(key);
  }

  ofClosedTabs() {
    return oldestFirst(this.taken.map((id) => browserStore.entry(UNSENT + id)));
  }

  /** Python has answered every gesture. Until its answer is `stored`, other tabs need the journals. */
  answered(stored) {
    const own = tabStore.read(OWN);
    if (own) this.taken.push(own);
    if (this.entry && !stored) {
      this.id = newId();
      claim(this.id);
    }
    Object.assign(this, { edits: [], entry: null, failed: false });
    tabStore.remove(UNSENT + own);
    tabStore.remove(OWN);
    if (stored) for (const id of this.taken.splice(0)) browserStore.remove(UNSENT + id);
  }
}

/**
 * Holds a journal until this page is gone, or resolves to false if another page does. Plain HTTP
 * from another machine has no locks. There, an open tab's journal may be applied twice, as a copy.
 */
function claim(id) {
  if (!navigator.locks) return true;
  return new Promise((resolve) => {
    const hold = (lock) => {
      resolve(Boolean(lock));
      return lock && new Promise(() => {});
    };
    navigator.locks.request(UNSENT + id, { ifAvailable: true }, hold).catch(() => resolve(true));
  });
}
