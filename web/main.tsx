// The page's entry point.

import { createRoot } from "react-dom/client";
import { App } from "./components/app.tsx";
import { CONTENTS_ID } from "./contents.ts";
import { press } from "./state/keys.ts";
import { Page } from "./state/page.ts";
import { restoreTheme } from "./stored/theme.ts";

const page = new Page(JSON.parse(document.getElementById(CONTENTS_ID)?.textContent || '{ "examples": [] }'));
const complain = (thrown: unknown): void => page.session.complain(thrown);

restoreTheme();
addEventListener("storage", restoreTheme);

addEventListener("keydown", (event) => press(page, event));
addEventListener("popstate", () => {
  page.show(undefined);
  page.tab.followAddress().catch(complain);
});

addEventListener("keydown", ({ key }) => (page.lastInput = key), true);
addEventListener("pointerdown", () => (page.lastInput = "pointer"), true);

// A control that kept the keyboard after the mouse used it would take the space bar and the arrows, which are for moving.
for (const [type, control] of Object.entries({ click: "button", change: "select" })) {
  addEventListener(type, ({ target }) => {
    if (page.lastInput === "pointer" && target instanceof Element) target.closest<HTMLElement>(control)?.blur();
  });
}

/** React clears the screen after a fault of impdb's own, and the user's text must still be within reach. */
function rescue(fault: unknown): void {
  const text = Object.assign(document.createElement("textarea"), { value: page.program.work.text, cols: 80, rows: 24 });
  document.body.replaceChildren(`Internal error: ${fault}. Here is your program:`, document.createElement("br"), text);
}

const root = createRoot(document.getElementById("page") as HTMLElement, { onUncaughtError: rescue });
void page.tab
  .start()
  .catch(complain)
  .then(() => root.render(<App page={page} />));
