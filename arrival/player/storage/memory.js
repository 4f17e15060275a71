// What the browser remembers for Python: the drawings, the graph shown last, and unanswered
// gestures. The other end is ui/state/persistence.py, and what a line holds is its business.
import { Answers } from "./answers.js";
import { Journal } from "./journal.js";
import { Lessons } from "./lessons.js";
import { Notes } from "./notes.js";
import { Shelf } from "./shelf.js";
import { browserStore, tabStore } from "./store.js";

const LAST = "last";

export class Memory {
  constructor(send) {
    this.send = send;
    this.journal = new Journal();
    this.shelf = new Shelf("drawing");
    this.answers = new Answers();
    this.lessons = new Lessons();
    this.lecture = new Lessons("lecture");
    this.notes = new Notes();
    this.last = tabStore.entry(LAST);
    this.applied = 0; // The number of Python's latest change to the drawings.
    this.reported = 0;
    addEventListener("beforeunload", (event) => this.losesEdits && event.preventDefault());
  }

  get losesEdits() {
    const shelves = [this.shelf, this.lessons.shelf, this.lecture.shelf];
    return shelves.some(({ unkept }) => unkept.size > 0) || this.journal.failed;
  }

  /** Whether the storage is full or switched off. */
  get failed() {
    return this.losesEdits || this.lastFailed || this.answers.unkept.size > 0;
  }

  /** The message that tells all to a Python that knows nothing, or null if there is nothing. */
  recall() {
    const { journal, shelf } = this;
    this.applied = this.reported = 0;
    this.recalled = true;
    shelf.ids.clear();
    const drawings = shelf.news().added;
    // What found no room lives on in this page alone.
    for (const [drawing, line] of shelf.unkept) {
      if (drawing !== this.open)
        drawings.push({ line, drawing: `${drawing}-unkept`, unkept: true });
    }
    shelf.unkept.clear();
    const tab = journal.own() ?? this.latest(this.last);
    const browser = tab ? null : this.latest(browserStore.entry(LAST));
    const closed = journal.ofClosedTabs();
    const answers = this.answers.recall();
    const lessons = this.lessons.recall();
    const lecture = this.lecture.recall();
    const notes = this.notes.recall();
    const others =
      answers || lessons.added.length || lecture.added.length || Object.keys(notes).length;
    if (!(tab || browser || drawings.length || closed.length || others)) return null;
    return { type: "restore", tab, browser, closed, drawings, answers, lessons, lecture, notes };
  }

  /** A drawing that another tab has carried on opens as that tab left it. */
  latest(entry) {
    return (entry?.drawing && !entry.unkept && this.shelf.successor(entry.drawing)) || entry;
  }

  record(edit) {
    this.journal.record(this.last, edit);
  }

  /** Takes Python's state, once it has answered every gesture. */
  keep({ line, drawing, changes, answers, lessons, lecture, notes }) {
    const { shelf } = this;
    this.answers.keep(answers);
    if (!line) return; // An exercise's page keeps nothing else.
    this.notes.keep(notes);
    const due = [this.lessons.keep(lessons), this.lecture.keep(lecture)].includes(true);
    const fresh = changes.filter(({ number }) => number > this.applied);
    shelf.change(fresh.map((each) => [each.drawing, each.open ? line : each.line, each.about]));
    this.applied = Math.max(this.applied, ...fresh.map(({ number }) => number));
    this.open = drawing;
    this.keepLast(line, shelf.ids.get(drawing) ?? drawing, shelf.unkept.has(drawing));
    this.journal.answered(!shelf.unkept.size);
    // Python sends a change until it hears of it. That of the open drawing costs nothing to send.
    this.report(due || changes.some(({ open, number }) => !open && number > this.reported));
  }

  /** A mere reload changes nothing, and so leaves a new tab with what was done last in any tab. */
  keepLast(line, drawing, unkept) {
    const { last } = this;
    const same = line === last?.line && drawing === last.drawing && unkept === Boolean(last.unkept);
    if (same && !this.lastFailed) return;
    this.last = { line, drawing, time: Date.now(), ...(unkept ? { unkept } : {}) };
    const inTab = tabStore.write(LAST, this.last);
    const inBrowser = !unkept && browserStore.write(LAST, this.last);
    this.lastFailed = !inTab || !(inBrowser || drawing);
  }

  /** Tells Python what other tabs have stored and removed, and how far its own changes are. */
  report(due = false) {
    if (!this.recalled || (document.hidden && !due)) return;
    const answers = this.answers.news();
    if (answers) this.send(answers);
    const { added, gone } = this.shelf.news();
    const lessons = this.lessons.news();
    const lecture = this.lecture.news();
    const news = [added, gone, lessons.added, lessons.gone, lecture.added, lecture.gone];
    if (!due && news.every((ids) => !ids.length)) return;
    this.lecture.reported = lecture.applied;
    this.lessons.reported = lessons.applied;
    this.reported = this.applied;
    this.send({ type: "stored", applied: this.applied, added, gone, lessons, lecture });
  }
}
