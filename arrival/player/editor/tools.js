// The toolbar. Its first tools are always there. Those for the selection follow, the rarer under More.
import { el, icon, put } from "../dom.js";
import { InsertMenu } from "./insert-menu.js";
import { layoutMenu } from "./layout-menu.js";
import { attach, popover } from "./popover.js";
import { RepeatMenu } from "./repeat-menu.js";

export class Tools {
  constructor(editor) {
    this.editor = editor;
    this.insert = new InsertMenu(editor);
    this.repeat = new RepeatMenu(editor);
    this.menu = popover("More tools", "al-menu");
    this.more = el("button", { type: "button" }, "More");
    attach(this.more, this.menu);
    this.standing = standingTools(editor).map((tool) => this.withButton(tool));
    this.selected = selectionTools(editor, this).map((tool) => this.withButton(tool));
    const [add, insert, select, undo, redo, tidy] = this.standing.map(({ button }) => button);
    Object.assign(this, { insertButton: insert, selectButton: select });
    attach(insert, this.insert.root);
    const layouts = layoutMenu((layout) => {
      editor.focus();
      editor.do({ ...tidying(editor), layout });
    });
    const first = el("span", {}, add, insert, select, undo, redo, tidy, ...layouts);
    this.front = el("span");
    const menus = [this.menu, this.insert.root, this.repeat.root];
    const about = { class: "al-tools", role: "group", "aria-label": "Drawing" };
    this.root = el("div", about, first, this.front, ...menus);
  }

  withButton(tool) {
    const { label, key, about, act, picture } = tool;
    const title = key ? `${about} (${key.length > 1 ? key : key.toUpperCase()})` : about;
    const button = el("button", { type: "button", title }, picture ? icon(picture) : label);
    if (picture) Object.assign(button, { className: "al-icon", ariaLabel: label });
    button.addEventListener("click", () => {
      if (!act) return;
      if (this.menu.matches(":popover-open")) this.menu.hidePopover();
      this.editor.focus();
      act();
    });
    return { ...tool, button };
  }

  /** Carry out the tool that has this key. Returns whether there is one that applies. */
  press(key) {
    const tool = [...this.standing, ...this.selected].find((each) => each.key === key);
    if (!tool?.applies()) return false;
    if (tool.act) tool.act();
    else tool.button.click();
    return true;
  }

  refresh() {
    const { data, selection, picking } = this.editor;
    for (const { button, applies } of this.standing) put(button, "disabled", !applies());
    put(this.insertButton, "hidden", !data.parts);
    put(this.selectButton, "ariaPressed", String(picking));
    if (data.parts) this.insert.offer(data.parts);
    const size = selection.edge ? 1 : Math.min(2, selection.names.length);
    const offered = this.selected.filter(({ applies }) => applies());
    const buttons = (inFront) =>
      offered.filter(({ front = [] }) => front.includes(size) === inFront).map((t) => t.button);
    const rest = buttons(false);
    fill(this.front, [...buttons(true), ...(rest.length ? [this.more] : [])]);
    fill(this.menu, rest);
  }
}

/** Buttons that stay are left alone, since one of them may be under the hand. */
function fill(parent, children) {
  const isSame = (child, i) => child === parent.children[i];
  if (children.length !== parent.children.length || !children.every(isSame)) {
    parent.replaceChildren(...children);
  }
}

function tidying({ selection: { switches }, data }) {
  return switches.length > 1 && data.parts ? { do: "tidy", names: switches } : { do: "tidy" };
}

/** A tool with no `act` opens a menu. */
function standingTools(editor) {
  const drawn = () => editor.board.vertices.size > 0;
  const history = (verb, label, key) => ({
    label,
    key,
    about: label,
    picture: verb,
    applies: () => editor.data[verb] || editor.unsaved,
    act: () => editor.do({ do: verb }),
  });
  return [
    {
      label: "Add switch",
      key: "n",
      about: "Add a switch",
      applies: drawn,
      act: () => editor.add(editor.freeSpot()),
    },
    {
      label: "Insert",
      key: "i",
      about: "Insert a ready part, or text",
      applies: () => drawn() && editor.data.parts,
    },
    {
      label: "Select",
      key: "v",
      about: "Select a part, to move, copy, repeat or test it. Shift does so too",
      applies: drawn,
      act: () => editor.pick(!editor.picking),
    },
    history("undo", "Undo", "Ctrl+Z"),
    history("redo", "Redo", "Ctrl+Y"),
    {
      label: "Tidy",
      key: "t",
      about: "Lay out the selection or the graph afresh, in the way that reads best",
      applies: drawn,
      act: () => editor.do(tidying(editor)),
    },
  ];
}

/** `front` has the sizes of a selection, 2 for any larger, at which a tool is not under More. */
function selectionTools(editor, tools) {
  const { selection } = editor;
  const some = () => selection.switches.length > 0;
  const one = () => selection.switches.length === 1 && selection.names.length < 2;
  const part = () => some() && !selection.edge && editor.data.parts;
  const onSwitches = (verb, more) => editor.do({ do: verb, names: selection.switches, ...more });
  const inS = (name) => editor.board.marks.S?.includes(selection.vertex(name).id);
  const tool = (label, key, about, front, applies, act) => {
    return { label, key, about, front, applies, act };
  };
  const align = (label, axis) =>
    tool(
      `In a ${label}`,
      "",
      `Align the selection in a ${label}`,
      [],
      () => selection.names.length > 1,
      () => editor.do({ do: "align", names: selection.names, axis }),
    );
  const setS = (label, on) =>
    tool(
      label,
      "",
      "S is where trains start and stop in a multi-run",
      [],
      () => part() && selection.switches.some((name) => Boolean(inS(name)) !== on),
      () => onSwitches("S", { on }),
    );
  const clip = (label, key) =>
    tool(label, key, `${label} the selection as text`, [], part, () =>
      document.execCommand(label.toLowerCase()),
    );
  return [
    tool("Add edge", "e", "Add an edge from each selected switch", [1], some, () =>
      editor.aim(selection.edge?.parity),
    ),
    tool(
      "Rename",
      "F2",
      "Rename the selected vertex",
      [1],
      () => selection.only !== undefined,
      () => editor.rename(selection.only),
    ),
    tool("Test this part", "b", "Send trains through the selection", [2], part, () =>
      editor.send({ type: "test", names: selection.switches }),
    ),
    tool(
      "Duplicate",
      "Ctrl+D",
      "Add a copy of the selection",
      [2],
      () => editor.original.length > 0 && !selection.edge && editor.data.parts,
      () => editor.make({ do: "duplicate", names: editor.original }),
    ),
    tool("Repeat", "p", "Make a chain of copies", [2], part, () => tools.repeat.open(tools.front)),
    tool("Swap", "s", "Swap even and odd at each selected switch", [1, 2], some, () =>
      onSwitches("swap"),
    ),
    tool("Make origin", "o", "Start the train at the selected switch", [1], one, () =>
      editor.do({ do: "origin", name: selection.switches[0] }),
    ),
    tool("Delete", "Delete", "Delete the selection", [1, 2], some, () => editor.remove()),
    tool(
      "Join to…",
      "j",
      "Put another vertex in the place of this exit",
      [],
      () => selection.isBare,
      () => editor.aimWith({ do: "join", names: selection.switches }),
    ),
    clip("Copy", "Ctrl+C"),
    clip("Cut", "Ctrl+X"),
    setS("Put in S", true),
    setS("Take out of S", false),
    align("row", 0),
    align("column", 1),
    tool(
      "Clear",
      "",
      "Start an empty graph",
      [0],
      () => true,
      () => editor.do({ do: "clear" }),
    ),
  ];
}
