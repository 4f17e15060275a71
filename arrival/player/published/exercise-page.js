// An exercise of a site. The student's view runs in the worker. Until that has started, the page
// shows what it showed last, or else the variant's first screen, which was recorded.
import { browserStore } from "../storage/store.js";
import { fetched } from "./loading.js";
import { variantOf } from "./variant.js";

const SCREEN = "answer-screen:";
const LARGEST_SCREEN = 60_000; // Characters.
const NOT_KEPT = "This browser's storage is full or switched off, so your work is not kept.";
// An answer to the messages before these would take them back for a moment.
const OVERTAKING = ["draw", "narrow", "name"];

export class ExercisePage {
  constructor(book, folder, data) {
    Object.assign(this, { book, folder, data, isExercise: true });
    this.waiting = [];
    for (const type of ["storage", "visibilitychange"])
      addEventListener(type, () => {
        const news = this.isOpen && !document.hidden && book.answers.news();
        if (news) this.hear(news);
      });
  }

  get isOpen() {
    return this.book.page === this;
  }

  enter(wanted) {
    const { answers } = this.book;
    const number = Number(wanted.get("variant"));
    const isNumbered = Number.isInteger(number) && number >= 1 && number <= this.data.variants;
    this.variant = isNumbered ? number : null;
    this.isLive = false;
    const recalled = answers.recall();
    this.name = answers.seen.get(this.data.nameId) ?? "";
    this.show(this.data.open);
    this.showEarly();
    if (recalled) this.waiting.push(recalled);
    this.ask();
  }

  leave() {
    this.book.stage?.warn("");
  }

  hear(message) {
    this.waiting.push(message);
    if (message.type === "name" && !this.isLive) {
      this.name = message.name.trim();
      this.showEarly();
    }
    queueMicrotask(() => this.ask());
  }

  async showEarly() {
    const { name, data } = this;
    const last = browserStore.read(SCREEN + this.folder);
    if (last?.name === name && last.variant === this.variant) return this.show(last.shown);
    const number = data.variants && (this.variant ?? (await variantOf(name, data.variants)));
    const student = this.variant ? null : { ...data.open.lesson.student, name, label: name };
    const stillDue = () => this.isOpen && !this.isLive && this.name === name;
    if (data.variants && (this.variant || name) && stillDue()) {
      const notice = ["told", "Your questions are on their way."];
      this.show({ ...data.open, lesson: { ...data.open.lesson, student, notice } });
    }
    if (!number) return;
    const file = `${this.folder}screens-${Math.floor((number - 1) / data.together)}.json`;
    const first = (await fetched(file).catch(() => null))?.[number]; // Else Python will show it.
    if (!first || !stillDue()) return;
    const named = student ? { student, variant: "" } : {};
    this.show({ ...first, lesson: { ...first.lesson, ...named } });
  }

  async ask() {
    if (this.isAsking || this.fault) return;
    const { python, answers, stage } = this.book;
    this.isAsking = true;
    stage.root.classList.add("al-sending");
    try {
      await python.ready(this.folder);
      do {
        const request = { variant: this.variant, messages: this.waiting.splice(0) };
        const { answers: changed, ...shown } = await python.reply(this.folder, request);
        answers.keep(changed);
        if (this.waiting.some(({ type }) => OVERTAKING.includes(type))) continue;
        this.isLive = true;
        this.keep(shown);
        this.show(shown);
      } while (this.waiting.length);
    } catch (error) {
      this.fault = `Python does not run (${error.message}). Your answers are kept. Try a reload.`;
      this.show(this.shown);
    }
    this.isAsking = false;
    stage.root.classList.remove("al-sending");
  }

  keep(shown) {
    const name = this.book.answers.seen.get(this.data.nameId) ?? "";
    const isSmall = JSON.stringify(shown).length < LARGEST_SCREEN;
    const handIn = shown.lesson.handIn && { ...shown.lesson.handIn, file: null };
    const screen = { ...shown, lesson: { ...shown.lesson, handIn } };
    // Those of earlier publishings, and of other exercises, would fill the storage.
    for (const id of browserStore.ids(SCREEN)) browserStore.remove(SCREEN + id);
    if (isSmall)
      browserStore.write(SCREEN + this.folder, { name, variant: this.variant, shown: screen });
  }

  show(shown) {
    this.shown = shown;
    if (!this.isOpen) return;
    const notice = this.fault ? ["error", this.fault] : shown.lesson.notice;
    this.book.show({ ...shown, lesson: { ...shown.lesson, notice } });
    this.book.stage.warn(this.book.answers.unkept.size ? NOT_KEPT : "");
  }
}
