// Page Down and Page Up, as a slide clicker sends them: through the steps, and on to the next page.

const WAYS = { PageDown: 1, PageUp: -1 };
const IN_PRESENT = { ArrowDown: 1, ArrowUp: -1 };

export function followClicker(book) {
  const press = (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    const isPresenting = book.stage?.presenter.on;
    const isField = target.closest?.("input, select, textarea");
    const way = WAYS[key] ?? (isPresenting && !isField && IN_PRESENT[key]);
    if (!way || ctrlKey || metaKey || altKey || book.page?.isExercise) return;
    event.preventDefault();
    event.stopPropagation();
    if (!book.isLoading) turn(book, way, isPresenting);
  };
  addEventListener("keydown", press, true); // Before the player, which would stop at its end.
}

function turn(book, way, isPresenting) {
  const player = book.page && book.stage.replay && book.stage.player;
  const hasStep = player && (way > 0 ? !player.atEnd : player.step > player.tape.first);
  if (hasStep) return player.jump(player.step + BigInt(way));
  if (way > 0 && !book.data.isSite && book.page?.reveal()) return;
  const next = book.index + way;
  if (next < book.data.pages.length && next >= (isPresenting ? 0 : -1) && next !== book.index)
    book.go(next, way < 0);
}
