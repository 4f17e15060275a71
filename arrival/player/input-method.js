// While an input method composes text, Enter and Escape confirm or drop its candidate.

const COMPOSING = 229; // Safari ends the composition first, and only this code tells of it.

/** Keeps those presses from every field and shortcut on the page, the host's included. */
export function leaveKeysToInputMethod() {
  addEventListener("keydown", guard, true);
}

function guard(event) {
  const composing = event.isComposing || event.keyCode === COMPOSING;
  if (!composing || !["Enter", "Escape"].includes(event.key)) return;
  event.stopImmediatePropagation();
  if (!event.isComposing) event.preventDefault(); // Or a form would be submitted.
}
