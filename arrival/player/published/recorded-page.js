// A view or a chapter with no Python behind it. Python has worked out what each answer is told:
// see export/publishing/pages.py. This only looks that up.
import { browserStore } from "../storage/store.js";

const ANSWER = "answer-recorded:";

export function isAnswered(id) {
  return Boolean(browserStore.read(ANSWER + id)?.finished);
}

export class RecordedPage {
  /** A site `keeps` answers. A lecture asks anew each time that it is opened. */
  constructor(book, data, keeps) {
    Object.assign(this, { book, data, keeps, time: 0 });
    this.id = data.open.lesson.question?.id;
    const stored = keeps && browserStore.read(ANSWER + this.id);
    this.last = typeof stored?.given === "string" ? stored : null; // The message that counts.
  }

  enter() {
    this.book.show(this.state());
  }

  leave() {}

  hear(message) {
    if (!["answer", "afresh"].includes(message.type)) return;
    this.time = message.time;
    this.last = message.type === "answer" ? { do: message.do, given: message.given ?? "" } : null;
    const state = this.state();
    const { finished } = state.lesson.question;
    if (this.keeps) browserStore.write(ANSWER + this.id, { ...this.last, finished });
    queueMicrotask(() => this.book.page === this && this.book.show(state));
  }

  /** Shows the answer to an open question, and tells whether there was one. */
  reveal() {
    if (this.state().lesson.question?.finished !== false) return false;
    this.hear({ type: "answer", do: "give up", time: this.time });
    return true;
  }

  state() {
    const { open } = this.data;
    if (!this.id) return open;
    const changes = this.last ? this.changesAfter(this.last) : {};
    const lesson = { ...open.lesson, ...changes.lesson };
    lesson.question = { ...lesson.question, time: this.time };
    if (this.last && lesson.question.short)
      lesson.question.short = { ...lesson.question.short, given: this.last.given };
    return { ...open, ...changes, lesson };
  }

  changesAfter({ do: verb, given }) {
    const { told, replies = [], others, unknown = {} } = this.data;
    if (verb === "give up") return told;
    const text = given.trim();
    const foreseen = replies.find(([answer]) => answer === text);
    return foreseen?.[1] ?? (others && new RegExp(others[0]).test(text) ? others[1] : unknown);
  }
}
