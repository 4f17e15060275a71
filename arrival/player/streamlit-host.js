// Streamlit's insides: all that our scripts know of them, each with its reason. Streamlit calls
// the two that mount. They hand the player a host, so that no other file knows who serves it.
import { el } from "./dom.js";
import { holdClicks } from "./held-clicks.js";

// Such a field keeps its text from Python until it loses the focus, or Enter is pressed.
const TEXT_FIELD = ":is(.stTextInput input, .stTextArea textarea)";
// A table's cell is sent on Enter, though not when it loses the focus, and then after a pause.
const CELL = ".gdg-input";
const CELL_PAUSE_MS = 200;
// A list that takes new entries drops their text unless Enter is pressed.
const NEW_ENTRY = ".st-key-open-lists .stMultiSelect input";
// The fields of a form go to Python with its button, whatever is clicked before.
const IN_FORM = ".stForm *";
// Only after a script run are the elements gone that it has not drawn again.
const AT_REST = "[data-test-script-state=notRunning]";
// Without the line, no answer will come. No event tells of it.
const CONNECTED = "[data-test-connection-state=CONNECTED]";
// A line that was only dropped is back at once. In this state, the server does not answer.
const LOST = "[data-test-connection-state=PINGING_SERVER]";
// The dialog about a lost server differs from our own only by its title.
const LOST_TITLE = "Connection error";
// The page scrolls in this element, and not in the window.
const SCROLLER = "[data-testid=stMain]";
// Streamlit announces no change of its theme, of its line, or of what stands above the player.
const WATCH_MS = 250;

const isThere = (selector) => Boolean(document.querySelector(selector));

/** What held-clicks.js needs to know of the page's fields. */
const fields = {
  keepsText: (node) => node.matches(`${TEXT_FIELD}:not(${IN_FORM}), ${CELL}, ${NEW_ENTRY}`),
  isAtRest: () => isThere(AT_REST),
  isConnected: () => isThere(CONNECTED),

  /** Has a field's text sent. */
  commit(field) {
    const needsEnter = field.matches(CELL) || (field.matches(NEW_ENTRY) && field.value);
    if (!needsEnter) field.blur();
    else field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  },

  /** Calls `send` so that its value reaches Python no sooner than the text of a field just left. */
  sendAfter(field, send) {
    // Streamlit sends all values of one task as one message, at a timer. If one is from a dialog,
    // only that dialog is run, so there ours must wait for the next message.
    if (field.closest("[role=dialog]")) setTimeout(() => setTimeout(send));
    else if (field.matches(CELL)) setTimeout(() => setTimeout(send, CELL_PAUSE_MS));
    else send();
  },
};

/** The component on every page. Its other end is ui/common/page_script.py. */
export function mountPage({ data: [{ page, typed }], setStateValue }) {
  document.documentElement.dataset.alPage = page; // For streamlit-host.css.
  holdClicks(typed, { ...fields, send: (number) => setStateValue("typed", number) });
}

const calls = new Map(); // The last one for each place of the player, the latest last.
let latest;

/** The component that holds the player. Its other end is ui/canvas/component.py. */
export function mountPlayer(call) {
  calls.delete(call.parentElement);
  calls.set(call.parentElement, call);
  draw();
  // When the player moves on the page, Streamlit may hold two places for a moment, and call the
  // stale one last. So once it removes a place, the last call for the place that is left is drawn.
  return draw;
}

async function draw() {
  for (const place of calls.keys()) if (!place.isConnected) calls.delete(place);
  const call = [...calls.values()].at(-1);
  if (!call || call === latest) return;
  latest = call;
  const [data] = call.data;
  const { render } = await loadPlayer(data.files);
  if (call === latest) render(data, hostOf(call)); // More runs may have ended meanwhile.
}

/** Resolves to the player's main module. A page's `early_scripts` call this first. */
export function loadPlayer(files) {
  window.arrivalPlayer ??= load(files); // Each component has its own copy of this script.
  return window.arrivalPlayer;
}

/** The player's three files, side by side. */
async function load({ main, styles, vis }) {
  // The page's address may have a prefix, and ends in the page's name, which is dropped.
  const address = (path) => new URL(path, location.href);
  const add = (tag, attributes) =>
    new Promise((onload, onerror) => {
      document.head.append(el(tag, { ...attributes, onload, onerror }));
    });
  const [player] = await Promise.all([
    import(address(main)),
    add("script", { src: address(vis) }),
    add("link", { rel: "stylesheet", href: address(styles) }),
  ]);
  player.prepare();
  return player;
}

/** The host that main.js describes. */
function hostOf({ parentElement: place, setStateValue }) {
  return {
    place,
    send: (queue) => setStateValue("queue", queue),
    isLost: () => isThere(LOST),
    scrolled: () => place.closest(SCROLLER)?.scrollTop ?? 0,
    watch,
  };
}

function watch(follow) {
  setInterval(() => {
    closeLostDialog();
    follow();
  }, WATCH_MS);
  // A dialog takes every click for as long as it is open, so that one cannot wait for the timer.
  new MutationObserver(closeLostDialog).observe(document.body, { childList: true });
}

/** Streamlit tells of a lost server in a dialog that covers the player. The player tells it instead. */
function closeLostDialog() {
  if (!latest.parentElement.isConnected || !isThere(LOST)) return;
  const dialog = document.querySelector("[role=dialog]");
  if (dialog?.textContent.startsWith(LOST_TITLE)) {
    dialog.querySelector("[aria-label=Close]")?.click();
  }
}
