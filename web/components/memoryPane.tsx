// The pictures of the memory.

import { type ReactElement, useMemo } from "react";
import type { PictureActions } from "../pictures/box.tsx";
import { Memory } from "../pictures/memory.tsx";
import { usePage } from "../state/page.ts";
import { Edits } from "./edits.tsx";
import { Task } from "./task.tsx";

export function MemoryPane(): ReactElement {
  const { session, program, picture } = usePage();
  const { view } = picture;
  const { player } = session;
  const actions = useMemo<PictureActions>(
    () => ({
      ask: (expression, depth) => {
        if (depth !== undefined) session.choose(depth);
        void session.ask("causes", expression);
      },
      choose: (depth) => session.choose(depth),
      scroll: (name, from) => picture.scroll({ name, from }),
      toggleBars: () => program.toggleBars(),
    }),
    [session, program, picture],
  );
  if (program.task) return <Task spec={program.task} />;
  return (
    <section className={picture.isSparse ? "pane memory sparse" : "pane memory"} aria-label="Memory">
      <div className="bar-top">
        <h2>Memory</h2>
        <span className="kind">Click a value to ask why</span>
        <span className="legend read">read next</span>
        <span className="legend written">just written</span>
      </div>
      <Edits holder="This run">
        <button type="button" className="tool framed" onClick={() => session.dropEdits()}>
          {program.work.edits.every(({ byProof }) => byProof) ? "Drop that state" : "Drop the edits"}
        </button>
      </Edits>
      <div className="body">
        {view && (
          <Memory
            key={picture.runs}
            {...{ view, actions }}
            bars={program.work.bars}
            within={session.isRunning ? (player.isPlaying ? 1000 / player.speed : 0) : undefined}
          />
        )}
        {!session.debug && <p className="remark">The program can run once the errors listed under it are mended.</p>}
      </div>
    </section>
  );
}
