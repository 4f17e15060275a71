// Things of one kind, such as drawings, in the storage that all tabs share.
//
// No entry is ever written over. A change gets a new key, and then only the entry that it was made
// from is removed. So two tabs that change the same thing leave two entries, in whatever order.
// A key's id is FAMILY-RANDOM, and all versions of a thing are of one family.
import { browserStore, newId, oldestFirst } from "./store.js";

const family = (id) => id.split("-")[0];

export class Shelf {
  /** An entry is `{line, time}` and what Python says `about` it, with its id under the name `kind`. */
  constructor(kind, prefix = kind) {
    this.kind = kind;
    this.prefix = prefix; // Of its keys.
    this.ids = new Map(); // From Python's name for a thing to the id of the version that it has.
    this.unkept = new Map(); // By name, the lines that found no room.
    this.about = new Map(); // By name.
  }

  key(id) {
    return `${this.prefix}:${id}`;
  }

  stored() {
    return browserStore.ids(this.key(""));
  }

  /** A damaged entry has an empty line, so that it can be listed and removed. */
  entries(ids) {
    const entries = ids.map((id) => ({
      ...(browserStore.entry(this.key(id)) ?? { line: "", time: 0 }),
      [this.kind]: id,
    }));
    return oldestFirst(entries);
  }

  /** The entries that Python has not been told of, and the names of those that are gone. */
  news() {
    const stored = new Set(this.stored());
    const gone = [...this.ids.keys()].filter((name) => !stored.delete(this.ids.get(name)));
    for (const name of gone) this.ids.delete(name);
    for (const id of stored) this.ids.set(id, id);
    return { added: this.entries([...stored]), gone };
  }

  /** The entry that another tab has put in the place of this one, if any. */
  successor(id) {
    const versions = this.stored().filter((other) => family(other) === family(id));
    return versions.includes(id) ? undefined : this.entries(versions).at(-1);
  }

  /** Takes `[name, line, about]`, where a null line removes, and tries again what found no room. */
  change(changes) {
    for (const [name, line, about] of changes) {
      this.about.set(name, about);
      if (line === null) this.remove(name);
      else this.unkept.set(name, line);
    }
    for (const [name, line] of this.unkept) if (this.put(name, line)) this.unkept.delete(name);
  }

  remove(name) {
    if (this.ids.has(name)) browserStore.remove(this.key(this.ids.get(name)));
    this.ids.delete(name);
    this.unkept.delete(name);
  }

  put(name, line) {
    const id = `${family(name)}-${newId()}`;
    const entry = { line, [this.kind]: id, time: Date.now(), ...this.about.get(name) };
    const write = () => browserStore.write(this.key(id), entry);
    const oldKey = this.ids.has(name) ? this.key(this.ids.get(name)) : null;
    if (!write()) {
      // There may be room for one of the two versions.
      const old = oldKey && browserStore.read(oldKey);
      if (!old) return false;
      browserStore.remove(oldKey);
      if (!write()) {
        browserStore.write(oldKey, old);
        return false;
      }
    }
    if (oldKey) browserStore.remove(oldKey);
    this.ids.set(name, id);
    return true;
  }
}
