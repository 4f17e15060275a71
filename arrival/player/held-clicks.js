// A click right after typing waits until the page has been drawn with the typed text. It is then
// made again, on the same control or on the one that took its place. `ui/common/page_script.py` is
// the other end: we send a number along with the text, and each script run starts by repeating it.

const CONTROL = "button, a[href], summary, [role=tab], label:has([type=checkbox], [type=radio])";
const PRESS = ["pointerdown", "mousedown", "pointerup", "mouseup", "click"];
const RESEND_MS = 2500;

const page = document.documentElement;
let edited = null; // The field whose text the host has not sent yet.
let asked = 0;
let heard = 0;
let held = []; // Each makes its click, or returns false if its control is not there.
let pressed = null; // The control under the press that is being held back.
let repeating = false;
let host, resend, frame;

const isWaiting = () => page.classList.contains("al-typed");

/** `number` is the one that Python has heard. The host sends ours, and knows the page's fields. */
export function holdClicks(number, itsHost) {
  if (!host) listen();
  host = itsHost;
  heard = number;
}

function listen() {
  addEventListener("input", noteInput, true);
  // These two bubble, so that the host has taken the text by then.
  addEventListener("focusout", ({ target, isTrusted }) => {
    if (isTrusted && target === edited) leave(); // A list makes up such events as it opens.
  });
  addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
    const sends = key === "Enter" && (target.tagName === "INPUT" || ctrlKey || metaKey);
    if (sends && target === edited) leave();
  });
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, forgetOld, true);
  for (const type of PRESS) addEventListener(type, intercept, true);
}

function noteInput({ target }) {
  if (host.keepsText(target)) edited = target;
  else if (isWaiting() && target.matches(".al-slider")) holdSlider(target);
}

function leave() {
  const field = edited;
  edited = null;
  asked += 1; // No earlier answer counts.
  page.classList.add("al-typed");
  host.sendAfter(field, ask);
  watch();
}

/** Asks again until it is heard: a value is lost if the page changes or the line drops. */
function ask() {
  host.send(asked);
  clearInterval(resend);
  resend = setInterval(() => heard !== asked && host.send(asked), RESEND_MS);
}

function commitEdited() {
  if (edited) host.commit(edited);
  if (edited) leave(); // No event has told of it.
}

/** A click whose control has not come back is dropped once the user does something else. */
function forgetOld() {
  if (!repeating && !isWaiting()) held = [];
}

function intercept(event) {
  if (repeating || event.button) return;
  if (edited && !edited.isConnected) edited = null;
  const control = event.target.closest?.(CONTROL);
  const byKey = event.type === "click" && !event.detail;
  if (event.type === "pointerdown" || byKey) {
    pressed = (edited || isWaiting()) && control && !control.disabled ? control : null;
    // A canvas may keep the focus in the field, and the text with it.
    if (!pressed && !byKey && event.target.closest?.(".al-stage")) commitEdited();
  }
  if (!pressed) return;
  // The field keeps the focus until the click, so that nothing moves away under the pointer.
  event.preventDefault();
  event.stopImmediatePropagation();
  if (event.type !== "click") return;
  if (control === pressed) holdClick(control, event);
  pressed = null;
}

function holdClick(control, event) {
  const name = nameOf(control);
  const namesakes = () => [...document.querySelectorAll(CONTROL)].filter((c) => nameOf(c) === name);
  const place = namesakes().indexOf(control);
  const focused = document.activeElement;
  commitEdited();
  held.push(() => {
    const now = control.isConnected ? control : namesakes()[place];
    if (!isUsable(now)) return false;
    // The user may have gone on to another field.
    if (document.activeElement === focused || document.activeElement === document.body) {
      now.focus({ preventScroll: true });
    }
    for (const type of PRESS) now.dispatchEvent(new PointerEvent(type, event));
    return true;
  });
  watch();
}

/** The steps may be others by then, so the slider goes to the same share of them. */
function holdSlider(slider) {
  const share = slider.value / slider.max;
  held.push(() => {
    if (!isUsable(slider)) return false;
    slider.value = Math.round(share * slider.max);
    slider.dispatchEvent(new Event("input"));
    return true;
  });
}

const nameOf = (control) => control.getAttribute("aria-label") ?? control.textContent;
const isUsable = (control) => control?.getClientRects().length && !control.disabled;

function isAnswered() {
  const drawn = document.querySelector(".al-stage")?.dataset.typed ?? heard;
  return !host.isConnected() || (heard === asked && Number(drawn) === asked && host.isAtRest());
}

/** A control may come back only after long work, such as the Save button of an export. */
function watch() {
  cancelAnimationFrame(frame);
  if (isAnswered()) {
    page.classList.remove("al-typed");
    clearInterval(resend);
    repeating = true;
    if (held[0]?.()) held.shift();
    repeating = false;
  }
  if (isWaiting() || held.length) frame = requestAnimationFrame(watch);
}
