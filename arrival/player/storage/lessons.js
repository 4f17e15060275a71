// The lessons that the visitor writes. The other end is ui/state/own_lessons.py.
import { Shelf } from "./shelf.js";
import { tabStore } from "./store.js";

export class Lessons {
  /** The entries of the lecture are kept in the same way, as another `kind`. */
  constructor(kind = "lesson") {
    this.shelf = new Shelf("lesson", kind);
    this.openKey = `open-${kind}`;
    this.applied = 0; // The number of Python's latest change.
    this.reported = 0;
  }

  /** All of them, for a Python that knows nothing, and the one that this tab had open. */
  recall() {
    const { shelf } = this;
    this.applied = this.reported = 0;
    shelf.ids.clear();
    const news = this.news();
    const last = tabStore.read(this.openKey);
    let open = typeof last === "string" ? (shelf.successor(last)?.lesson ?? last) : null;
    // What found no room lives on in this page alone.
    for (const [name, line] of shelf.unkept) {
      open = `${name}-unkept`;
      news.added.push({ line, lesson: open, unkept: true });
    }
    shelf.unkept.clear();
    const isThere = news.added.some(({ lesson }) => lesson === open);
    return { ...news, open: isThere ? open : news.added.at(-1)?.lesson };
  }

  /** Stores Python's changes. True if it should hear of that now, and so stop sending them. */
  keep({ open, changes }) {
    const fresh = changes.filter(({ number }) => number > this.applied);
    this.shelf.change(fresh.map(({ lesson, line }) => [lesson, line]));
    this.applied = Math.max(this.applied, ...fresh.map(({ number }) => number));
    if (this.shelf.ids.has(open)) tabStore.write(this.openKey, this.shelf.ids.get(open));
    return changes.some(({ lesson, number }) => lesson !== open && number > this.reported);
  }

  news() {
    return { applied: this.applied, ...this.shelf.news() };
  }
}
