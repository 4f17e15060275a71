// The student's view: a lesson's text, question, answer and score around the stage. It draws what
// teaching/student/view.py returns, and marks nothing itself. It knows no host.
import { el, put } from "../dom.js";
import { Table } from "../panel/table.js";
import { Answers } from "../storage/answers.js";
import { prose } from "../text.js";
import { AnswerFields } from "./answer.js";
import { Buttons } from "./buttons.js";
import { CostChart } from "./chart.js";
import { Clicks } from "./clicks.js";
import { HandIn } from "./hand-in.js";
import { CourseMenu } from "./menu.js";
import { Reply } from "./reply.js";
import { fill, withCitations, withMeanings } from "./rich.js";
import { Student } from "./student.js";

const narrow = matchMedia("(max-width: 640px) and (orientation: portrait)");
const SIGNS = { right: " ✓", "given up": " ✗" };

export class LessonView {
  /** `kept` are the `Answers` in the browser's storage. */
  constructor(stage, post, kept) {
    Object.assign(this, { stage, post, kept, unkept: new Answers(false) });
    this.data = null; // Null while the stage stands alone.
    const send = (message) => this.send(message);
    const part = (name, tag = "div") => el(tag, { class: `al-${name}` });
    this.menu = new CourseMenu(send);
    this.student = new Student(send);
    this.handIn = new HandIn((message) => this.sendAfterTyped(message));
    this.clicks = new Clicks(stage, send);
    this.fields = new AnswerFields(send, () => this.showReply());
    this.reply = new Reply();
    this.table = new Table();
    this.onward = new Buttons(send);
    this.chart = new CostChart();
    this.parts = {
      title: part("title", "h2"),
      variant: part("note", "span"),
      text: part("text"),
      notice: el("div", { class: "al-reply", role: "alert" }),
      tabs: el("div", { class: "al-numbers", role: "group", "aria-label": "Questions" }),
      question: el("p", { class: "al-question", tabindex: -1 }),
      facts: part("facts", "p"),
      listed: part("listed", "p"),
      key: part("model"),
      score: part("score", "p"),
      note: part("note", "p"),
    };
    const { title, variant, text, notice, tabs, question, facts, listed, key, score, note } =
      this.parts;
    const { fields } = this;
    this.answering = el("div", { class: "al-answering" }, fields.form, fields.root, listed);
    this.answering.append(this.reply.root, this.table.root, fields.typed, this.onward.root, key);
    this.side = el(
      "div",
      { class: "al-side" },
      el("div", { class: "al-asked" }, text, this.student.form, notice, tabs, question, facts),
      el(
        "div",
        { class: "al-answered" },
        this.answering,
        this.chart.root,
        score,
        this.handIn.root,
        note,
      ),
    );
    this.top = el("div", { class: "al-heading" }, title, variant, this.student.button);
    this.body = el("div", { class: "al-body" }, this.side);
    this.root = el("div", { class: "al-lesson", hidden: "" }, this.menu.root, this.top, this.body);
    narrow.addEventListener("change", () => this.tellWidth());
  }

  get answers() {
    return this.data.kept ? this.kept : this.unkept;
  }

  /** The text and question of a chapter, which Present can show. */
  get chapter() {
    return this.data?.isChapter && !this.isBare ? this.side : null;
  }

  /** Puts the stage into `parent`: within this view, or alone. */
  place(parent, isWithin) {
    const [outer, holder] = isWithin ? [this.root, this.body] : [this.stage.root, parent];
    if (!isWithin) this.root.remove();
    if (this.stage.root.parentNode !== holder) holder.append(this.stage.root);
    if (outer.parentNode !== parent) parent.append(outer);
  }

  /** Whether a message of the stage was for us. A drawing here is an answer, and no one's graph. */
  takes(message) {
    const isOurs = message.type === "edit" && this.data?.question;
    if (isOurs) this.send({ ...message, type: "draw", id: this.data.question.id });
    return Boolean(isOurs);
  }

  send(message) {
    const { answers, data } = this;
    const isAnswer = ["answer", "draw"].includes(message.type);
    if (data.question && message.do !== "write") this.fields.commit();
    const news = answers.news(); // First, or this tab would go on from an older answer.
    if (news) this.post(news);
    const ids = message.ids ?? (isAnswer ? [message.id] : []);
    const time = answers.stamp(ids, data.question?.time);
    const stamped = { ...message, time, kept: data.kept };
    for (const id of message.ids ?? []) answers.setTyped(id, null);
    if (isAnswer) answers.record(stamped);
    this.post(stamped);
    if (data.question) this.showReply();
  }

  /** What is typed into any question, and not yet checked, goes first. */
  sendAfterTyped(message) {
    for (const i of this.data.tabs.keys()) {
      const id = `${this.data.id}-${i}`;
      const given = this.answers.typed(id);
      this.answers.setTyped(id, null);
      if (given !== null) this.send({ type: "answer", id, do: "write", given });
    }
    this.send(message);
  }

  /** Follows the stage's own update. */
  update({ lesson, task, hidden }) {
    const before = this.data;
    const hadFocus = this.side.contains(document.activeElement);
    this.data = lesson ?? null;
    this.clicks.update(task);
    put(this.stage.root, "hidden", Boolean(hidden));
    put(this.root, "hidden", !lesson);
    if (!lesson) return;
    this.tellWidth();
    this.root.classList.toggle("al-chapter", Boolean(lesson.isChapter));
    this.isBare = lesson.isChapter && !lesson.question && !lesson.text.length;
    this.root.classList.toggle("al-wordless", Boolean(this.isBare));
    this.root.classList.toggle("al-has-chart", Boolean(lesson.chart));
    this.showLesson(lesson);
    this.showQuestion(lesson.question);
    const isAnother = before?.question && before.question.id !== lesson.question?.id;
    if (isAnother) this.showStart();
    const focused = document.activeElement;
    if (hadFocus && (focused === document.body || focused.disabled || !focused.offsetParent)) {
      const next = lesson.question?.finished && !isAnother ? this.reply.box : this.parts.question;
      next.focus({ preventScroll: true });
    }
    this.stage.presenter.refresh();
  }

  showLesson(lesson) {
    const { title, variant, text, notice, tabs, score, note } = this.parts;
    this.menu.update(lesson.menu);
    this.student.update(lesson.student);
    this.handIn.update(lesson.handIn);
    put(this.top, "hidden", !lesson.title || Boolean(lesson.isChapter));
    fill(title, lesson.title, prose);
    fill(variant, lesson.variant, prose);
    fill(text, lesson.text, withMeanings);
    put(notice.dataset, "tone", lesson.notice?.[0] ?? "");
    fill(notice, lesson.notice?.[1], prose);
    const hadTab = tabs.contains(document.activeElement);
    const numbers = lesson.tabs?.length > 1 && [lesson.id, lesson.index, lesson.tabs];
    if (fill(tabs, numbers, () => lesson.tabs.map((state, i) => this.tab(state, i))) && hadTab) {
      tabs.children[lesson.index]?.focus();
    }
    this.chart.update(lesson.chart);
    fill(score, lesson.score, ([head, rest]) => [el("b", {}, head), ` ${rest}`]);
    fill(note, lesson.note, prose);
  }

  tab(state, index) {
    const { id, index: open } = this.data;
    const about = {
      type: "button",
      "aria-label": `Question ${index + 1}${state && `, ${state}`}`,
      "aria-current": index === open,
      onclick: () => this.send({ type: "open", id, index }),
    };
    return el("button", about, `${index + 1}${SIGNS[state] ?? ""}`);
  }

  showQuestion(question) {
    const { facts, listed, key } = this.parts;
    put(this.answering, "hidden", !question);
    fill(this.parts.question, question?.text, withCitations);
    fill(facts, question?.facts, prose);
    if (!question) return;
    this.answers.heard(question.id, question.time);
    this.fields.update(question, this.answers);
    fill(listed, question.listed, ([name, words]) => [el("b", {}, `${name}: `), ...prose(words)]);
    this.table.show(question.table);
    this.onward.update(this.data.onward);
    fill(key, question.key, ([name, lines]) => [
      el("p", { class: "al-note" }, name),
      el("pre", {}, lines),
    ]);
    this.showReply();
  }

  showReply() {
    const { id, reply } = this.data.question;
    const waiting = this.answers.unheard(id).filter((message) => message.do !== "watch");
    this.reply.update(reply, { waiting, isEdited: this.fields.isEdited, isCutOff: this.isCutOff });
  }

  /** The host tells whether Python is out of reach. */
  setCutOff(isCutOff) {
    if (isCutOff === this.isCutOff) return;
    this.isCutOff = isCutOff;
    if (this.data?.question) this.showReply();
  }

  /** Another question starts at its top. On a phone, the way to it lies below the canvas. */
  showStart() {
    this.side.scrollTop = 0;
    if (this.root.getBoundingClientRect().top < 0) this.root.scrollIntoView();
  }

  tellWidth() {
    const { data } = this;
    if (!data?.question || data.isChapter || data.narrow === narrow.matches) return;
    this.post({ type: "narrow", narrow: narrow.matches, kept: data.kept });
  }
}
