// The pictures of the memory.

import { type ReactElement, useMemo } from "react";
import { beatAt } from "../../src/debugger/play.ts";
import type { PictureActions } from "../pictures/box.tsx";
import { Memory } from "../pictures/memory.tsx";
import { usePage } from "../state/page.ts";
import { Edits } from "./edits.tsx";

export function MemoryPane(): ReactElement {
  const { bench, panes, player } = usePage();
  const { view, session } = bench;
  const actions = useMemo<PictureActions>(
    () => ({
      ask: (expression) => panes.causes(expression),
      scroll: (name, from) => bench.look({ name, from }),
      toggleBars: () => bench.toggleBars(),
    }),
    [bench, panes],
  );
  return (
    <section className="pane memory" aria-label="Memory">
      <div className="bar-top">
        <h2>Memory</h2>
        <span className="kind">Click a value to ask why</span>
        <span className="legend read">read next</span>
        <span className="legend written">just written</span>
      </div>
      <Edits holder="This run">
        <button type="button" className="tool framed" onClick={() => bench.dropEdits()}>
          Drop the edits
        </button>
      </Edits>
      <div className="body">
        {view && (
          <Memory
            key={bench.started}
            {...{ view, wishes: actions }}
            bars={bench.work.bars}
            within={player.isRunning ? (bench.playing ? beatAt(player.speed).wait : 0) : undefined}
          />
        )}
        {!session && <p className="remark">The program can run once the errors listed under it are mended.</p>}
      </div>
    </section>
  );
}
