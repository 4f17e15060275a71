// A published lecture or site: its contents, its addresses, and the page that is open.
import { answerWindow, holding } from "../controls/recorded.js";
import { el, put } from "../dom.js";
import { LessonView } from "../lesson/lesson.js";
import { Stage } from "../stage.js";
import { Answers } from "../storage/answers.js";
import { parseCount } from "../text.js";
import { followClicker } from "./clicker.js";
import { ExercisePage } from "./exercise-page.js";
import { fetched, unpacked } from "./loading.js";
import { PythonWorker } from "./python.js";
import { isAnswered, RecordedPage } from "./recorded-page.js";

const LEAST_HEIGHT = 420;
const STEP_IN_ADDRESS_MS = 200;
const TYPEFACE_MS = 1000;
const CONTENTS = { label: "Contents", message: { type: "lesson", address: null }, quiet: true };
const dark = matchMedia("(prefers-color-scheme: dark)");

export class Book {
  constructor(data) {
    this.data = data;
    this.pages = new Map(); // By index, those that have been opened.
    this.index = -1; // That of the contents.
    this.answers = new Answers();
    // The canvas measures its text once, so it waits a moment for the typeface.
    const faces = [...document.fonts].map((face) => face.load().catch(() => {}));
    const late = new Promise((resolve) => setTimeout(resolve, TYPEFACE_MS));
    this.typeface = Promise.race([Promise.all(faces), late]);
    this.python = data.python && new PythonWorker(data.python);
    this.notice = el("p", { role: "alert" });
    this.list = el("ol");
    const heading = el("h1", {}, data.title);
    const keys = el("p", { class: "al-keys" }, "Page Down goes through the steps, and on.");
    this.contents = el("main", { class: "al-contents" }, heading, this.notice, this.list, keys);
    this.place = el("main", { hidden: "" });
    document.body.append(this.contents, this.place);
    addEventListener("popstate", () => this.route());
    addEventListener("resize", () => this.follow());
    dark.addEventListener("change", () => this.follow());
    followClicker(this);
    this.follow();
  }

  /** Opens what the address names. */
  route() {
    const wanted = new URLSearchParams(location.hash.slice(1));
    const address = wanted.get("chapter");
    const index = this.data.pages.findIndex((page) => page.address === address);
    if (index >= 0) return this.open(index, wanted);
    this.showContents(address === null ? "" : `There is no page “${address}”. Pick one.`);
  }

  /** Goes to a page as a link would. It opens at its start, or `atEnd`. */
  go(index, atEnd = false) {
    const address = this.data.pages[index]?.address;
    history.pushState(null, "", `#${address ? new URLSearchParams({ chapter: address }) : ""}`);
    if (!address) return this.showContents("");
    this.open(index, new URLSearchParams(), atEnd);
  }

  showContents(notice) {
    this.page?.leave();
    Object.assign(this, { index: -1, page: null });
    this.setLoading(false);
    this.stage?.presenter.set(false);
    this.stage?.player.load(null);
    if (this.stage) this.stage.replay = null;
    this.notice.textContent = notice;
    const item = ({ address }, index) => {
      const href = `#${new URLSearchParams({ chapter: address })}`;
      return el("li", {}, el("a", { href }, this.titleOf(index)));
    };
    this.list.replaceChildren(...this.data.pages.map(item));
    this.contents.hidden = false;
    this.place.hidden = true;
    document.title = this.data.title;
  }

  setLoading(isLoading) {
    this.isLoading = isLoading;
    document.body.ariaBusy = String(isLoading);
  }

  titleOf(index) {
    const { title, question } = this.data.pages[index];
    return this.data.isSite && isAnswered(question) ? `${title} ✓` : title;
  }

  async open(index, wanted, atEnd = false) {
    const about = this.data.pages[index];
    this.page?.leave();
    Object.assign(this, { index, page: null });
    this.setLoading(true);
    let page = this.pages.get(index);
    try {
      page ??= await this.load(about);
      await this.typeface;
    } catch (error) {
      if (this.index !== index) return;
      return this.showContents(`“${about.title}” did not load (${error.message}). Try a reload.`);
    }
    this.pages.set(index, page);
    if (this.index !== index) return;
    this.page = page;
    this.setLoading(false);
    this.contents.hidden = true;
    this.place.hidden = false;
    document.title = `${about.title} · ${this.data.title}`;
    this.opening = atEnd ? "end" : (parseCount(wanted.get("step") ?? "") ?? 0n);
    page.enter(wanted);
  }

  async load({ packed, file, folder }) {
    if (folder) return new ExercisePage(this, folder, await fetched(`${folder}page.json`));
    const data = await (file ? fetched(file) : unpacked(packed));
    return new RecordedPage(this, data, this.data.isSite);
  }

  /** Draws the open page. With `windows`, its replay is recorded. */
  show(shown) {
    const stage = this.stage ?? this.build();
    const { look, pages, isSite } = this.data;
    const { address, title } = pages[this.index];
    const lessons = pages.map((page, i) => [page.address, `${i + 1}. ${this.titleOf(i)}`]);
    const menu = { lessons, open: address, buttons: [CONTENTS], noun: isSite ? "Chapter" : "View" };
    const data = { ...look, ...shown, lesson: { ...shown.lesson, menu } };
    this.windows = shown.replay && shown.windows;
    const end = this.opening === "end" && this.windows && BigInt(shown.replay.known);
    const step = end || (typeof this.opening === "bigint" ? this.opening : 0n);
    if (this.windows) {
      data.replay = { ...shown.replay, id: address, window: holding(this.windows, step) };
      data.subject = { page: address, graph: address, input: "" };
      stage.cursors.set(address, step);
    }
    stage.update(data);
    stage.lesson.update(data);
    if (this.windows && this.opening !== null) stage.player.jump(step);
    this.opening = null;
    put(stage.presenter.root.dataset, "title", stage.lesson.isBare ? title : "");
    this.follow();
  }

  build() {
    const hear = (message) => {
      if (message.type === "lesson") {
        this.go(this.data.pages.findIndex(({ address }) => address === message.address));
      } else if (message.type === "window" && this.windows) {
        answerWindow(stage, this.windows, message);
      } else this.page?.hear(message);
    };
    const stage = new Stage((message) => stage.lesson.takes(message) || hear(message));
    stage.lesson = new LessonView(stage, hear, this.answers);
    stage.lesson.place(this.place, true);
    const { onChange } = stage.player;
    stage.player.onChange = () => {
      onChange();
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.noteStep(), STEP_IN_ADDRESS_MS);
    };
    this.stage = stage;
    return stage;
  }

  noteStep() {
    if (!this.windows || !this.page) return;
    const { step, tape } = this.stage.player;
    const address = new URLSearchParams({ chapter: this.data.pages[this.index].address });
    if (step > tape.first) address.set("step", step);
    history.replaceState(null, "", `#${address}`);
  }

  /** Takes the system's theme, and the height that is left in the window. */
  follow() {
    const theme = dark.matches ? "dark" : "light";
    const { style } = document.documentElement;
    for (const [name, colour] of Object.entries(this.data.look.palettes[theme]))
      style.setProperty(`--al-${name}`, colour);
    style.colorScheme = theme;
    if (!this.stage?.palettes) return;
    this.stage.setDark(dark.matches);
    const top = this.stage.lesson.body.getBoundingClientRect().top + scrollY;
    const room = Math.max(LEAST_HEIGHT, Math.floor(innerHeight - top - 12));
    this.place.style.setProperty("--al-height", `${room}px`);
  }
}
