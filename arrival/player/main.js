// The stage as a Streamlit component. There is one stage a browser tab: each page takes it over,
// so zoom, pan and speed survive reruns and page changes.
import { closeLostDialog, serverLost } from "./screens/connection.js";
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
const WATCH_MS = 250;
const SERVER_LOST = "The server does not answer. The steps that are here still play, and the page goes on when it is back.";
const NOT_KEPT = "This browser's storage is full or switched off, so your latest work is not kept. Under Download on the Graph page, save it, or remove drawings to make room.";
const outbox = new Outbox();
const memory = new Memory((message) => outbox.send(message));
const fragment = new Fragment((message) => outbox.send(message));
let starting, share, parent;

export async function render({ data: [data], parentElement, setStateValue }) {
  const stage = await (starting ??= start(data.vis));
  if (!parentElement.isConnected) return;
  stage.lesson.place((parent = parentElement), Boolean(data.lesson));
  outbox.connect(setStateValue);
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

async function start(visUrl) {
  const load = (tag, attributes) =>
    new Promise((onload, onerror) => document.head.append(el(tag, { ...attributes, onload, onerror })));
  await Promise.all([
    memory.journal.open(),
    load("script", { src: new URL(`../${visUrl}`, import.meta.url) }),
    load("link", { rel: "stylesheet", href: new URL("player.css", import.meta.url) }),
  ]);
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
  // Streamlit announces no change of its theme, of its line, or of what stands above us.
  stage.follow = () => follow(stage);
  setInterval(stage.follow, WATCH_MS);
  // A dialog takes every click for as long as it is open, so that one cannot wait for the timer.
  new MutationObserver(() => stage.root.isConnected && closeLostDialog()).observe(document.body, { childList: true });
  return stage;
}

/** Take the app's theme, the state of its line, and the height that is left in the window. */
function follow(stage) {
  const { root } = stage;
  if (!root.isConnected || !stage.palettes) return;
  closeLostDialog();
  const [red, green, blue] = getComputedStyle(parent).color.match(/[\d.]+/g).map(Number);
  stage.setDark(red + green + blue > 384);
  stage.warn([serverLost() && SERVER_LOST, memory.failed && NOT_KEPT].filter(Boolean).join(" "));
  stage.lesson.setCutOff(serverLost());
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  const room = window.innerHeight - (root.hidden ? root.parentNode : root).getBoundingClientRect().top - scrolled - 14;
  parent.style.setProperty("--al-height", `${Math.max(LEAST_HEIGHT, Math.floor(room))}px`);
}
