// The stage in an exported page, where all frames are at hand.
import { answerWindow, holding } from "./controls/recorded.js";
import { Stage } from "./stage.js";

const data = JSON.parse(document.getElementById("arrival-data").textContent);
const dark = matchMedia("(prefers-color-scheme: dark)");

const stage = new Stage((message) => message.type === "window" && answerWindow(stage, data.windows, message));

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
stage.update({ ...data, replay: { ...data.replay, panels, trail, window: holding(data.windows, BigInt(step)) } });
follow();
dark.addEventListener("change", follow);
