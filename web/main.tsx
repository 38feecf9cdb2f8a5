// The page's entry point.

import { createRoot } from "react-dom/client";
import { App } from "./components/app.tsx";
import { CONTENTS_ID } from "./contents.ts";
import { press } from "./state/keys.ts";
import { Page } from "./state/page.ts";

const page = new Page(JSON.parse(document.getElementById(CONTENTS_ID)?.textContent || '{ "examples": [] }'));
const followAddress = (): Promise<void> => page.keeper.followAddress().catch((thrown) => page.bench.complain(thrown));

addEventListener("keydown", (event) => press(page, event));
addEventListener("popstate", () => {
  page.show(undefined);
  void followAddress();
});

// A control that kept the keyboard after the mouse used it would take the space bar and the arrows, which are for moving.
let isMouse = false;
for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (isMouse = type === "pointerdown"), true);
for (const [type, control] of Object.entries({ click: "button", change: "select" })) {
  addEventListener(type, ({ target }) => {
    if (isMouse && target instanceof Element) target.closest<HTMLElement>(control)?.blur();
  });
}

/** React clears the screen after a fault of impdb's own, and the user's text must still be within reach. */
function rescue(fault: unknown): void {
  const text = Object.assign(document.createElement("textarea"), { value: page.bench.work.text, cols: 80, rows: 24 });
  document.body.replaceChildren(`Internal error: ${fault}. Here is your program:`, document.createElement("br"), text);
}

const root = createRoot(document.getElementById("page") as HTMLElement, { onUncaughtError: rescue });
void followAddress().then(() => root.render(<App page={page} />));
