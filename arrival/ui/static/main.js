// The stage as a Streamlit component. There is one stage a browser tab: each page takes it over,
// so zoom, pan and speed survive reruns and page changes.
import { el } from "./dom.js";
import { Outbox } from "./outbox.js";
import { Stage } from "./stage.js";

const LEAST_HEIGHT = 420;
const WATCH_MS = 250;
const outbox = new Outbox();
let starting;

export async function render({ data, parentElement, setStateValue }) {
  const stage = await (starting ??= start(data.vis));
  if (!parentElement.isConnected) return;
  if (stage.root.parentNode !== parentElement) parentElement.append(stage.root);
  outbox.connect(setStateValue);
  outbox.acknowledge(data.ack);
  stage.root.classList.toggle("al-sending", outbox.entries.length > 0);
  stage.update(data);
  follow(stage);
}

async function start(visUrl) {
  const load = (tag, attributes) =>
    new Promise((onload, onerror) => document.head.append(el(tag, { ...attributes, onload, onerror })));
  await Promise.all([
    load("script", { src: new URL(`../${visUrl}`, import.meta.url) }),
    load("link", { rel: "stylesheet", href: new URL("stage.css", import.meta.url) }),
  ]);
  const stage = new Stage((message) => {
    outbox.send(message);
    stage.root.classList.add("al-sending");
  });
  // Streamlit announces neither a change of theme nor a change of what stands above us.
  setInterval(() => follow(stage), WATCH_MS);
  return stage;
}

/** Take the app's theme, and the height that is left in the window. */
function follow(stage) {
  const { root } = stage;
  if (!root.isConnected || !stage.palettes) return;
  const [red, green, blue] = getComputedStyle(root.parentNode).color.match(/[\d.]+/g).map(Number);
  stage.setDark(red + green + blue > 384);
  const scrolled = root.closest("[data-testid=stMain]")?.scrollTop ?? 0;
  const room = window.innerHeight - root.getBoundingClientRect().top - scrolled - 14;
  root.style.setProperty("--al-height", `${Math.max(LEAST_HEIGHT, Math.floor(room))}px`);
}
