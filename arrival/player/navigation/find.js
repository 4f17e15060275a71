// Find: a field that goes to a vertex by its name, or by a part of it.
import { el, iconButton, typing } from "../dom.js";
import { byName, prose } from "../text.js";

const MOST_MATCHES = 7;
const folded = (name) => name.normalize("NFKC").trim().toLowerCase();

/** The vertices whose names hold `typed`: the same name first, then those that begin with it. */
function matching({ vertices, scene }, typed) {
  const part = folded(typed);
  const rank = (name) => {
    const whole = folded(name);
    const tests = [name === typed, whole === part, whole.startsWith(part), whole.includes(part)];
    return [...tests, true].indexOf(true);
  };
  // No keyboard has d̄, so its name in the file counts too.
  return [...vertices.values()]
    .filter(({ id }) => id >= 0)
    .map((vertex) => ({ vertex, rank: Math.min(rank(vertex.name), rank(scene.names[vertex.id])) }))
    .filter((match) => match.rank < 4)
    .sort((p, q) => p.rank - q.rank || byName(p.vertex.name, q.vertex.name))
    .map(({ vertex }) => vertex);
}

export class Find {
  /** `goTo(id)` takes the vertex that the user chose. */
  constructor(board, goTo) {
    Object.assign(this, { board, goTo, matches: [], current: 0 });
    this.button = iconButton("find", "Find a vertex", () => this.open(), "/");
    this.field = el("input", {
      type: "text",
      role: "combobox",
      placeholder: "Name of a vertex",
      autocomplete: "off",
      spellcheck: false,
      "aria-label": "Name of a vertex",
      "aria-controls": "al-matches",
      "aria-expanded": true,
      oninput: () => this.search(),
      onkeydown: (event) => this.key(event),
      onblur: () => {
        this.root.hidden = true;
      },
    });
    this.list = el("div", { id: "al-matches", role: "listbox", "aria-label": "Vertices" });
    this.note = el("div", { class: "al-find-note", "aria-live": "polite" });
    this.root = el("div", { class: "al-find", hidden: "" }, this.field, this.list, this.note);
    // A press on the list would take the focus from the field, which closes both.
    this.root.addEventListener("mousedown", (event) => {
      if (event.target !== this.field) event.preventDefault();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || typing(event)) return;
      if (!board.root.isConnected || !board.vertices.size) return;
      event.preventDefault();
      this.open();
    });
  }

  open() {
    this.root.hidden = false;
    this.field.value = "";
    this.field.focus({ preventScroll: true });
    this.search();
  }

  close() {
    this.board.root.focus({ preventScroll: true });
  }

  search() {
    const typed = this.field.value;
    const all = typed.trim() ? matching(this.board, typed) : [];
    this.matches = all.slice(0, MOST_MATCHES);
    const option = ({ name }, i) =>
      el(
        "div",
        { id: `al-match-${i}`, role: "option", onclick: () => this.take(i) },
        ...prose(name),
      );
    this.list.replaceChildren(...this.matches.map(option));
    const more = all.length - this.matches.length;
    const none = typed.trim() && !all.length ? "No vertex has such a name." : "";
    this.note.textContent = more ? `and ${more.toLocaleString("en")} more` : none;
    this.point(0);
  }

  point(index) {
    this.current = index;
    for (const [i, option] of [...this.list.children].entries()) {
      option.setAttribute("aria-selected", i === index);
    }
    this.field.setAttribute("aria-activedescendant", this.list.children[index]?.id ?? "");
  }

  take(index) {
    this.close();
    this.goTo(this.matches[index].id);
  }

  key(event) {
    const { length } = this.matches;
    const step = { ArrowDown: 1, ArrowUp: length - 1 }[event.key];
    if (event.key === "Escape") this.close();
    else if (length && event.key === "Enter") this.take(this.current);
    else if (length && step !== undefined) this.point((this.current + step) % length);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
