// The stage in the app. There is one stage a browser tab: each page takes it over, so zoom, pan
// and speed survive reruns and page changes. The host loads vis-network and player.css first.
import { el } from "./dom.js";
import { Fragment } from "./storage/fragment.js";
import { Glance } from "./glance/glance.js";
import { LessonView } from "./lesson/lesson.js";
import { LinkButton } from "./storage/link-button.js";
import { Memory } from "./storage/memory.js";
import { onScreen } from "./screens/on-screen.js";
import { Outbox } from "./outbox.js";
import { keepPlace } from "./storage/place.js";
import { Stage } from "./stage.js";

const LEAST_HEIGHT = 420;
const SERVER_LOST = "The server does not answer. The steps that are here still play, and the page goes on when it is back.";
const NOT_KEPT = "This browser's storage is full or switched off, so your latest work is not kept. Under Download on the Graph page, save it, or remove drawings to make room.";
const outbox = new Outbox();
const memory = new Memory((message) => outbox.send(message));
const fragment = new Fragment((message) => outbox.send(message));
let built, opening, share, host;

/**
 * Draws what Python sent. The host gives the element to draw in (`place`), takes the outbox's queue
 * (`send`), and tells whether the server `isLost()` and how far the page has `scrolled()`. It calls
 * the function given to `watch` whenever those, or its theme, may have changed.
 */
export async function render(data, itsHost) {
  const stage = prepare();
  await (opening ??= memory.journal.open());
  if (!itsHost.place.isConnected) return;
  if (!host) itsHost.watch(stage.follow);
  host = itsHost;
  stage.lesson.place(host.place, Boolean(data.lesson));
  outbox.connect(host.send);
  const isNew = data.visit !== outbox.visit;
  if (isNew) outbox.begin(data.visit, memory.recall());
  fragment.follow(isNew && data.link.stays);
  outbox.acknowledge(data.ack);
  stage.root.classList.toggle("al-sending", outbox.entries.length > 0);
  stage.root.dataset.typed = data.typed; // For held-clicks.js.
  // An answer to earlier gestures would take back the later ones for a moment.
  if (outbox.holds("restore", "edit", "draw", "narrow", "link", "lesson")) return;
  memory.keep(data.keep);
  stage.update(data);
  stage.lesson.update(data);
  stage.glance.update(data.glance);
  share.update(data.link);
  fragment.answered(data.link);
  document.documentElement.classList.add("al-opened");
  follow(stage);
}

/** The stage. A host may have it built while it still waits for the server. */
export function prepare() {
  return (built ??= build());
}

function build() {
  const post = (message) => {
    outbox.send(message);
    stage.root.classList.add("al-sending");
  };
  const stage = new Stage((message) => {
    if (stage.lesson.takes(message)) return;
    post(message);
    if (message.type !== "edit") return;
    memory.record(message);
    share.update(null);
  });
  share = new LinkButton(() => ({
    ...(stage.replay ? { step: stage.player.step } : {}),
    ...(stage.lattice.root.hidden ? {} : { view: "lattice" }),
  }));
  const onclick = () => {
    if (stage.replay) stage.player.jump(stage.player.step); // It would play on behind the dialog.
    stage.send({ type: "export", ...onScreen(stage) });
  };
  stage.board.corner.prepend(el("button", { type: "button", onclick }, "Export"), share.root);
  stage.glance = new Glance(stage);
  stage.lesson = new LessonView(stage, post, memory.answers);
  keepPlace(stage);
  // A page without the stage cannot send. The next render catches up.
  addEventListener("hashchange", () => stage.root.isConnected && fragment.follow());
  for (const type of ["storage", "visibilitychange"]) addEventListener(type, () => stage.root.isConnected && memory.report());
  stage.follow = () => follow(stage);
  return stage;
}

/** Take the app's theme, the state of its line, and the height that is left in the window. */
function follow(stage) {
  const { root } = stage;
  if (!root.isConnected || !stage.palettes) return;
  const [red, green, blue] = getComputedStyle(host.place).color.match(/[\d.]+/g).map(Number);
  stage.setDark(red + green + blue > 384);
  stage.warn([host.isLost() && SERVER_LOST, memory.failed && NOT_KEPT].filter(Boolean).join(" "));
  stage.lesson.setCutOff(host.isLost());
  const room = window.innerHeight - (root.hidden ? root.parentNode : root).getBoundingClientRect().top - host.scrolled() - 14;
  host.place.style.setProperty("--al-height", `${Math.max(LEAST_HEIGHT, Math.floor(room))}px`);
}
