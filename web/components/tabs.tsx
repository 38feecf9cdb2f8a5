// The panes that share the room under the memory, and the tabs that choose one.

import type { KeyboardEvent, ReactElement } from "react";
import { usePage } from "../state/page.ts";
import { PANES, type Pane } from "../state/panes.ts";
import { CausesPane } from "./causesPane.tsx";
import { ConsolePane } from "./consolePane.tsx";
import { PassesPane } from "./passesPane.tsx";
import { PlotPane } from "./plotPane.tsx";
import { WatchesPane } from "./watchesPane.tsx";

const CONTENT: Readonly<Record<Pane, () => ReactElement>> = {
  Causes: CausesPane,
  Plot: PlotPane,
  Passes: PassesPane,
  Watches: WatchesPane,
  Console: ConsolePane,
};

export function Tabs(): ReactElement {
  const { panes, bench } = usePage();
  const Content = CONTENT[panes.shown];
  const badges: Partial<Record<Pane, number | undefined>> = {
    Watches: bench.live?.breakpoints.all.length,
    Console: panes.shown === "Console" ? 0 : bench.transcript.unread,
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const by = { ArrowLeft: PANES.length - 1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const pane = PANES[(PANES.indexOf(panes.shown) + by) % PANES.length] as Pane;
    panes.show(pane);
    document.getElementById(`tab-${pane}`)?.focus();
  };
  return (
    <section className="pane questions" aria-label="Questions">
      <div className="bar-top" role="tablist" onKeyDown={onKeyDown}>
        {PANES.map((pane) => (
          <button
            type="button"
            role="tab"
            key={pane}
            id={`tab-${pane}`}
            aria-selected={pane === panes.shown}
            tabIndex={pane === panes.shown ? 0 : -1}
            onClick={() => panes.show(pane)}
          >
            {pane}
            {Boolean(badges[pane]) && <span className="badge">{Math.min(99, badges[pane] ?? 0)}</span>}
          </button>
        ))}
      </div>
      <div className="panel" role="tabpanel" aria-labelledby={`tab-${panes.shown}`}>
        <Content />
      </div>
    </section>
  );
}
