// The panes that share the room under the memory, and the tabs that choose one.

import type { KeyboardEvent, ReactElement } from "react";
import { classes } from "../pictures/box.tsx";
import { IconButton } from "../pictures/icon.tsx";
import { usePage } from "../state/page.ts";
import { PANES, type Pane } from "../state/panes.ts";
import { CallsPane } from "./callsPane.tsx";
import { CausesPane } from "./causesPane.tsx";
import { ConsolePane } from "./consolePane.tsx";
import { DerivationPane } from "./derivationPane.tsx";
import { LoopPane } from "./loopPane.tsx";
import { PlotPane } from "./plotPane.tsx";
import { RunsPane } from "./runsPane.tsx";
import { WatchesPane } from "./watchesPane.tsx";

const CONTENT: Readonly<Record<Pane, () => ReactElement>> = {
  Causes: CausesPane,
  Plot: PlotPane,
  Runs: RunsPane,
  Loop: LoopPane,
  Calls: CallsPane,
  Derivation: DerivationPane,
  Watches: WatchesPane,
  Console: ConsolePane,
};

export function Tabs(): ReactElement {
  const { panes, program, session } = usePage();
  const { shown, isTall } = panes;
  const tabs = PANES.filter((pane) => pane !== "Calls" || program.hasProcedures || pane === shown);
  const Content = shown && CONTENT[shown];
  const badges: Partial<Record<Pane, number | undefined>> = {
    Watches: session.debug?.breakpoints.all.length,
    Console: shown === "Console" ? 0 : session.transcript.unread.length,
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const by = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const pane = tabs[(tabs.indexOf(shown ?? PANES[0]) + by) % tabs.length] as Pane;
    panes.choose(pane);
    document.getElementById(`tab-${pane}`)?.focus();
  };
  return (
    <section className={classes("pane questions", shown ? isTall && "tall" : "closed")} aria-label="Questions">
      <div className="bar-top">
        <div role="tablist" onKeyDown={onKeyDown}>
          {tabs.map((pane) => (
            <button
              type="button"
              role="tab"
              key={pane}
              id={`tab-${pane}`}
              aria-selected={pane === shown}
              tabIndex={pane === (shown ?? PANES[0]) ? 0 : -1}
              onClick={() => panes.choose(pane)}
            >
              {pane}
              {Boolean(badges[pane]) && <span className="badge">{Math.min(99, badges[pane] ?? 0)}</span>}
            </button>
          ))}
        </div>
        {shown && (
          <>
            <IconButton
              icon={isTall ? "down" : "up"}
              label={isTall ? "Smaller" : "Larger"}
              className="resize"
              onClick={() => panes.toggleTall()}
            />
            <IconButton icon="close" label="Close the pane" onClick={() => panes.show(undefined)} />
          </>
        )}
      </div>
      {Content && (
        <div className="panel" role="tabpanel" aria-labelledby={`tab-${shown}`}>
          <Content />
        </div>
      )}
    </section>
  );
}
