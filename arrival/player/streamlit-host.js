// What our scripts know of Streamlit's page that Streamlit does not document.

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
// Without the line, no answer will come.
const CONNECTED = "[data-test-connection-state=CONNECTED]";

export const keepsText = (node) =>
  node.matches(`${TEXT_FIELD}:not(${IN_FORM}), ${CELL}, ${NEW_ENTRY}`);
export const isAtRest = () => Boolean(document.querySelector(AT_REST));
export const isConnected = () => Boolean(document.querySelector(CONNECTED));

/** Has Streamlit send a field's text. */
export function commit(field) {
  const enter = new KeyboardEvent("keydown", { key: "Enter", bubbles: true });
  if (field.matches(CELL) || (field.matches(NEW_ENTRY) && field.value)) field.dispatchEvent(enter);
  else field.blur();
}

/** Calls `send` so that its value reaches Python no sooner than the text of a field just left. */
export function sendAfter(field, send) {
  // Streamlit sends all values of one task as one message, at a timer. If one is from a dialog,
  // only that dialog is run, so there ours must wait for the next message.
  if (field.closest("[role=dialog]")) setTimeout(() => setTimeout(send));
  else if (field.matches(CELL)) setTimeout(() => setTimeout(send, CELL_PAUSE_MS));
  else send();
}
