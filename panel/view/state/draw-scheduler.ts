/** Numbers that change faster than this cannot be read anyway. */
const SHORTEST_PAUSE_MS = 40;
/** Under a flood, drawing gets at most a quarter of the time. */
const PAUSE_PER_DRAW = 3;

/** Gives a function that asks for `draw`: in the next frame after a quiet spell, and at a slower pace in a flood. */
export function drawScheduler(draw: () => void): () => void {
  let isBusy = false;
  let isWanted = false;
  const request = (): void => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    requestAnimationFrame(() => {
      isWanted = false;
      const start = performance.now();
      // Preact renders after this callback, so the cost is known only in the next task.
      setTimeout(() => {
        const pause = Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_DRAW * (performance.now() - start));
        setTimeout(() => {
          isBusy = false;
          if (isWanted) request();
        }, pause);
      });
      draw();
    });
  };
  return request;
}
