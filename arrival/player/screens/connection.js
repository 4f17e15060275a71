// The line to the server, as Streamlit reports it.

export const serverLost = () =>
  Boolean(document.querySelector("[data-test-connection-state=PINGING_SERVER]"));

/** Streamlit tells of a lost server in a dialog that covers the player. The stage tells it instead. */
export function closeLostDialog() {
  const dialog = document.querySelector("[role=dialog]");
  if (serverLost() && dialog?.textContent.startsWith("Connection error")) {
    dialog.querySelector("[aria-label=Close]")?.click();
  }
}
