// The Memory view: the timeline, the page's pictures of the memory, and the causes of the value that was clicked.

import { type ReactElement, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { StopView } from "../../../src/entry/debugging.ts";
import { grouped } from "../../../src/entry/language.ts";
import { Calls } from "../../../web/pictures/calls.tsx";
import { Causes } from "../../../web/pictures/causes.tsx";
import { IconButton } from "../../../web/pictures/icon.tsx";
import { Memory } from "../../../web/pictures/memory.tsx";
import { Slider } from "../../../web/pictures/slider.tsx";
import { Stages } from "../../../web/pictures/stages.tsx";
import type { CallsArguments } from "../../custom.ts";
import type { FromWebview, ToWebview } from "../messages.ts";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const editor = acquireVsCodeApi();
const go = (step: number): void => editor.postMessage({ kind: "goto", step });
const ask = (expression: string, depth?: number): void =>
  editor.postMessage({ kind: "causes", args: { expression, depth } });
const changeCalls = (args: CallsArguments): void => editor.postMessage({ kind: "calls", args });
const choose = (depth: number): void => editor.postMessage({ kind: "choose", depth });
const scroll = (name: string, from: number): void => editor.postMessage({ kind: "scroll", name, from });

function MemoryView({ view }: ToWebview): ReactElement {
  const [bars, setBars] = useState(false);
  if (!view) return <main className="remark">Debug an IMP program with F5 to see its memory here.</main>;
  const { stop, calls, causes, hasProcedures, suspects } = view;
  return (
    <>
      <Timeline stop={stop} />
      {suspects[0] && <p className="suspicion">{suspects[0]}</p>}
      <main>
        <Memory view={view} bars={bars} actions={{ ask, choose, scroll, toggleBars: () => setBars(!bars) }} />
      </main>
      {calls && !causes && (
        <aside aria-label="Call tree" className="call-tree">
          <IconButton icon="close" label="Close" onClick={() => changeCalls({})} />
          <p className="remark">Click a call to go to it.</p>
          <div className="scrolled">
            <Calls {...calls} onGo={go} onToggle={({ key }) => changeCalls({ toggle: key })} />
          </div>
        </aside>
      )}
      {causes && (
        <aside aria-label="Causes">
          <IconButton icon="close" label="Close" onClick={() => editor.postMessage({ kind: "causes", args: {} })} />
          <Causes
            causes={causes}
            step={stop.step}
            onGo={go}
            onToggle={({ id, state }) =>
              editor.postMessage({ kind: "causes", args: state === "open" ? { fold: id } : { open: id } })
            }
          />
        </aside>
      )}
      {!causes && !calls && (
        <footer className="remark">
          Click a value to follow it back to where it came from.
          {hasProcedures && (
            <button type="button" className="tool" onClick={() => changeCalls({ show: true })}>
              Call tree
            </button>
          )}
        </footer>
      )}
    </>
  );
}

function Timeline({
  stop: { step, extent, loops, note, details, failed, claims, reduction },
}: {
  readonly stop: StopView;
}): ReactElement {
  // The debugger is a moment behind the slider, which would spring back meanwhile.
  const [dragged, setDragged] = useState<{ readonly at: number; readonly to: number }>();
  const [isHeld, setHeld] = useState(false);
  if (dragged && !isHeld && dragged.at !== step) setDragged(undefined);
  // A broken claim has its own pass and its own working, and those of the next command would seem to contradict them.
  const atClaim = claims.some(({ status }) => status === "broken");
  // Past a loop that never ends there is nothing new, and the steps before it would have no room on the slider.
  const total = failed && !extent.complete ? step : Math.max(step, extent.steps);
  const drag = (to: number): void => {
    setDragged({ at: step, to });
    go(to);
  };
  return (
    <header>
      <div
        className="timeline"
        onPointerDown={() => setHeld(true)}
        onLostPointerCapture={() => setHeld(false)}
        onPointerUp={() => setHeld(false)}
      >
        <IconButton icon="step" label="Step back" mirrored disabled={step === 0} onClick={() => go(step - 1)} />
        <Slider step={dragged?.to ?? step} total={total} isComplete={extent.complete || failed} onMove={drag} />
        <IconButton icon="step" label="Step" disabled={failed || reduction.length === 0} onClick={() => go(step + 1)} />
        <span className="position">
          step {grouped(step)} of {grouped(total)}
          {!extent.complete && "+"}
        </span>
      </div>
      <p className={failed ? "status failed" : "status"}>{[!atClaim && loops[0], note].filter(Boolean).join(" · ")}</p>
      {details.length > 0 && <p className="details">{details.join("\n")}</p>}
      <p className="reduction">
        {!atClaim && <Stages stages={reduction} />}
        {failed && (
          <button type="button" className="tool" onClick={() => ask("")}>
            Why?
          </button>
        )}
      </p>
    </header>
  );
}

const root = createRoot(document.getElementById("view") as HTMLElement);
// Each stop is drawn, however soon the next comes, since a value's flight is worked out from two neighbours.
addEventListener("message", ({ data }: MessageEvent<ToWebview>) =>
  flushSync(() => root.render(<MemoryView {...data} />)),
);
root.render(<MemoryView view={undefined} />);
editor.postMessage({ kind: "ready" });
