// The chart of a chapter.
import { el, put } from "../dom.js";

export class CostChart {
  constructor() {
    this.root = el("div", { class: "al-costs", hidden: "" });
  }

  update(data) {
    put(this.root, "hidden", !data);
  }
}
