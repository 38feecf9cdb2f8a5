// Runs inside the page. It times each new stop to the end of its paint: from the key, or at first from the navigation.

let [start, shown, tell] = [0, undefined, undefined];

function expectStop() {
  globalThis.painted = new Promise((resolve) => {
    tell = resolve;
  });
}

expectStop();
addEventListener(
  "keydown",
  ({ timeStamp }) => {
    start = timeStamp;
    expectStop();
  },
  true,
);

new MutationObserver(() => {
  const step = document.querySelector(".position")?.dataset.step;
  if (step === shown || document.querySelector("[aria-label=Pause]")) return;
  shown = step;
  // A task that is posted from a frame's callback runs once that frame is painted.
  requestAnimationFrame(() => setTimeout(() => tell({ time: performance.now() - start, step: Number(step) })));
}).observe(document, { subtree: true, childList: true, attributes: true });
