// The stage in an exported page, where all frames are at hand.
import { Stage } from "./stage.js";

const data = JSON.parse(document.getElementById("arrival-data").textContent);
const dark = matchMedia("(prefers-color-scheme: dark)");

const holding = (step) => data.windows.findLast((window) => BigInt(window.start) <= step) ?? data.windows[0];

const stage = new Stage(({ type, start }) => {
  if (type !== "window") return;
  const { tape } = stage.player;
  queueMicrotask(() => {
    tape.asked = null;
    tape.add(holding(tape.wanted ?? BigInt(start)));
    if (stage.player.waiting) stage.player.goTo(stage.player.step);
  });
});

function follow() {
  stage.setDark(dark.matches);
  document.body.style.background = data.palettes[dark.matches ? "dark" : "light"].paper;
}

document.body.append(stage.root);
// The page opens as the app's stage stood when it was exported.
const { step = 0, lattice = false, latticeShaded = null, folded = false, panels, trail } = data.opening;
stage.cursors.set(data.replay.id, BigInt(step));
Object.assign(stage.lattice, { wanted: lattice, shadeChoice: latticeShaded });
stage.panel.code.parentNode.open = !folded;
stage.update({ ...data, replay: { ...data.replay, panels, trail, window: holding(BigInt(step)) } });
follow();
dark.addEventListener("change", follow);
