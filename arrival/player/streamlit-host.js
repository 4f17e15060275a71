// What our scripts know of Streamlit's page that Streamlit does not document.

// Such a field keeps its text from Python until it loses the focus, or Enter is pressed.
const TEXT_FIELD = ":is(.stTextInput input, .stTextArea textarea)";
// The fields of a form go to Python with its button, whatever is clicked before.
const IN_FORM = ".stForm *";
// Only after a script run are the elements gone that it has not drawn again.
const AT_REST = "[data-test-script-state=notRunning]";
// Without the line, no answer will come.
const CONNECTED = "[data-test-connection-state=CONNECTED]";

export const sendsWhenLeft = (node) => node.matches(`${TEXT_FIELD}:not(${IN_FORM})`);
export const isAtRest = () => Boolean(document.querySelector(AT_REST));
export const isConnected = () => Boolean(document.querySelector(CONNECTED));

/** Calls `send` so that its value reaches Python no sooner than the text of a field just left. */
export function sendAfter(field, send) {
  // Streamlit sends all values of one task as one message, at a timer. If one is from a dialog,
  // only that dialog is run, so there ours must wait for the next message.
  if (field.closest("[role=dialog]")) setTimeout(() => setTimeout(send));
  else send();
}
