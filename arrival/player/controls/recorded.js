// The windows of a replay that was recorded beforehand: see export/recording.py.

/** The window that holds a step, or else the first. */
export function holding(windows, step) {
  return windows.findLast((window) => BigInt(window.start) <= step) ?? windows[0];
}

/** Answers the stage's request for a window, as Python would. */
export function answerWindow({ player }, windows, { start }) {
  const { tape } = player;
  queueMicrotask(() => {
    if (player.tape !== tape) return;
    tape.asked = null;
    tape.add(holding(windows, tape.wanted ?? BigInt(start)));
    if (player.waiting) player.goTo(player.step);
  });
}
