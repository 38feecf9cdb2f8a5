// What is happening at this stop, in words: the last change, and how the next command evaluates or fails.

import type { ReactElement } from "react";
import { lastChangeText } from "../../src/debugger/status.ts";
import { labelledMessage, summarize } from "../../src/source/diagnostic.ts";
import { grouped } from "../../src/source/text.ts";
import { Stages } from "../pictures/stages.tsx";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Prose } from "./prose.tsx";

export function Story(): ReactElement | undefined {
  const { bench, panes, player } = usePage();
  const { session, view, jobs } = bench;
  if (!session?.code.instructions.length || !view) return undefined;
  const { step, loops, note, reduction } = view.stop;
  const { error } = session;
  const where = jobs.isLong ? ["working; Esc pauses"] : [loops[0], !error && note];
  return (
    <div className={error ? "story failed" : "story"} role="status" aria-live={player.isRunning ? "off" : "polite"}>
      <p className="where">
        <span className="unseen">Step {grouped(step)}. </span>
        <code>{!jobs.isLong && lastChangeText(session)}</code> <span>{where.filter(Boolean).join(" · ")}</span>
      </p>
      <p className="next">
        <b>{error ? "Fails" : reduction.length > 0 ? "Next" : "Done"}</b>{" "}
        {reduction.length > 0 ? <Stages stages={reduction} /> : <span>Step back, or click a value to ask why.</span>}
      </p>
      {error && (
        <p className="fault">
          <Prose text={summarize({ ...error, message: labelledMessage(error) }, CONTROLS)} />
          <button type="button" className="tool framed" onClick={() => panes.causes("")}>
            Why?
          </button>
        </p>
      )}
    </div>
  );
}
