// An exercise on the canvas: the work so far, and clicks that add to it. Python says what a click
// asks for, and what it means: see teaching/student/board.py.
import { el } from "../dom.js";
import { prose } from "../text.js";

const GAP = 6;

const byNumber = (entries) =>
  new Map(Object.entries(entries).map(([id, value]) => [Number(id), value]));

export class Clicks {
  constructor(stage, send) {
    Object.assign(this, { stage, send });
    this.data = null; // Null outside exercises.
    this.form = null;
    stage.board.graph.addEventListener("pointerdown", () => this.close(), true);
  }

  /** Follows the stage's own update. */
  update(data) {
    const { board, root } = this.stage;
    if (data?.id !== this.data?.id || !data?.prompts[this.subject]) this.close();
    this.data = data;
    root.classList.toggle("al-task", Boolean(data));
    root.classList.toggle("al-task-trains", Object.keys(data?.picture?.trains ?? {}).length > 0);
    if (!data) return;
    if (data.picks || Object.keys(data.prompts).length) {
      this.stage.clickable = true;
      board.onClick = (subject) => this.click(subject);
    }
    if (!data.picture) return;
    const { counts, trains, switches } = data.picture;
    board.show({
      counts: byNumber(counts),
      trains: byNumber(trains),
      switches: Object.keys(switches).length ? byNumber(switches) : undefined,
      moves: [],
      focus: [],
    });
  }

  click({ vertex, edge }) {
    const subject = vertex ? `vertex ${vertex.id}` : `edge ${edge.id}`;
    const place = vertex ? { vertex: vertex.id } : { edge: edge.id };
    const about = { type: "answer", id: this.data.id, do: "click", ...place };
    const prompt = this.data.prompts[subject];
    if (prompt) {
      const at = vertex ?? this.stage.board.boxes.find((box) => box.edge === edge);
      this.ask(prompt, at, (values) => this.send({ ...about, values }));
      this.subject = subject;
    } else if (this.data.picks && vertex?.id >= 0) this.send(about);
  }

  ask({ title, fields, button }, place, answer) {
    const { board } = this.stage;
    const inputs = fields.map(([, value]) =>
      el("input", { type: "text", inputmode: "numeric", autocomplete: "off", value }),
    );
    const onsubmit = (event) => {
      event.preventDefault();
      answer(inputs.map(({ value }) => value));
      this.close();
    };
    const onkeydown = ({ key }) => key === "Escape" && this.close();
    const form = el(
      "form",
      { class: "al-prompt", "aria-label": title, onsubmit, onkeydown },
      el("b", {}, ...prose(title)),
      ...fields.map(([label], i) => el("label", {}, el("span", {}, ...prose(label)), inputs[i])),
      el("button", { type: "submit" }, button),
    );
    this.form = form;
    // After the tap's own click, which would else land on the form, or take the focus from it.
    setTimeout(
      () => {
        if (this.form !== form) return;
        board.root.append(form);
        const { x, y } = board.network.canvasToDOM(place);
        const { offsetWidth: width, offsetHeight: height, style } = form;
        const top = y + 28 + height < board.height ? y + 28 : y - 28 - height;
        style.left = `${Math.max(GAP, Math.min(x - width / 2, board.width - width - GAP))}px`;
        style.top = `${Math.max(GAP, top)}px`;
        inputs[0].focus({ preventScroll: true });
        inputs[0].select();
      },
      board.pressed.byMouse ? 0 : 80,
    );
  }

  close() {
    this.form?.remove();
    this.form = this.subject = null;
  }
}
