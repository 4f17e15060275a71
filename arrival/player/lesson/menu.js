// The menu of a course: its lessons, Previous and Next, and the buttons that the host adds.
import { el, put } from "../dom.js";
import { Buttons } from "./buttons.js";
import { fill } from "./rich.js";

export class CourseMenu {
  constructor(send) {
    this.send = send;
    this.label = el("span");
    this.select = el("select", { onchange: () => this.go(this.select.selectedIndex) });
    const step = (label, by) =>
      el("button", { type: "button", onclick: () => this.go(this.index + by) }, label);
    this.steps = [step("Previous", -1), step("Next", 1)];
    this.buttons = new Buttons(send);
    this.root = el(
      "nav",
      { class: "al-course", "aria-label": "Course" },
      el("label", {}, this.label, this.select),
      el("div", { class: "al-buttons al-turn" }, ...this.steps),
      this.buttons.root,
    );
  }

  update(menu) {
    put(this.root, "hidden", !menu);
    this.lessons = menu?.lessons ?? [];
    if (!menu) return;
    this.noun = menu.noun ?? "Chapter";
    fill(this.select, menu.lessons, (lessons) =>
      lessons.map(([value, title]) => el("option", { value }, title)),
    );
    this.buttons.update(menu.buttons);
    this.show(menu.lessons.findIndex(([address]) => address === menu.open));
  }

  /** The menu moves at once, so that two quick clicks on Next go two lessons on. */
  go(index) {
    this.show(index);
    this.send({ type: "lesson", address: this.lessons[index][0] });
  }

  show(index) {
    this.index = index;
    this.select.selectedIndex = index;
    put(this.label, "textContent", `${this.noun} ${index + 1} of ${this.lessons.length}`);
    this.steps[0].disabled = index === 0;
    this.steps[1].disabled = index === this.lessons.length - 1;
  }
}
