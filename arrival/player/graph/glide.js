// A short, smooth move of the view. Unlike vis-network's own, it goes by the clock and can stop.
import { calm } from "../dom.js";

const GLIDE_MS = 200;

/** Move between two views. Returns the glide, or null if the system asks for reduced motion. */
export function glide(network, from, to, onEnd) {
  if (calm.matches) {
    network.moveTo({ ...to });
    return null;
  }
  const started = performance.now();
  let frame = requestAnimationFrame(function advance() {
    const done = Math.min(1, (performance.now() - started) / GLIDE_MS);
    const mix = (start, end) => start + (end - start) * done * (2 - done);
    const position = { x: mix(from.x, to.position.x), y: mix(from.y, to.position.y) };
    // Asked first, the next move comes before the redraw that this one asks for.
    frame = requestAnimationFrame(advance);
    network.moveTo({ position, scale: mix(from.scale, to.scale) });
  });
  // A timer ends it, since a hidden tab gets no frames.
  const timer = setTimeout(() => {
    stop();
    network.moveTo({ ...to });
  }, GLIDE_MS);
  function stop() {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
    onEnd();
  }
  return { to, stop };
}
