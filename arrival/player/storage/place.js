// Brings the step and the lattice view through a reload of the tab.

const PLACE = "arrival-lab:place";

export function keepPlace(stage) {
  addEventListener("pagehide", () => {
    const place = { replay: stage.replay?.place ?? stage.replay?.id, step: String(stage.player.step), lattice: stage.lattice.wanted };
    quietly(() => sessionStorage.setItem(PLACE, JSON.stringify(place)));
  });
  if (performance.getEntriesByType("navigation")[0]?.type !== "reload") return;
  quietly(() => {
    const { replay, step, lattice } = JSON.parse(sessionStorage.getItem(PLACE));
    stage.cursors.set(replay, BigInt(step));
    stage.lattice.wanted = lattice;
  });
}

/** Storage may be empty or switched off, and the page already warns of that. */
function quietly(act) {
  try {
    act();
  } catch {}
}
