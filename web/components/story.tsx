// What is happening at this step, in words: the last change, how the next command evaluates or fails, and what to do.

import type { ReactElement } from "react";
import { lastChangeText } from "../../src/debugger/status.ts";
import { keysOf } from "../../src/session/actions.ts";
import { offersAt } from "../../src/session/offers.ts";
import { labelledMessage, summarize } from "../../src/source/diagnostic.ts";
import { grouped } from "../../src/source/text.ts";
import { Stages } from "../pictures/stages.tsx";
import { act } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Button } from "./button.tsx";
import { Prose } from "./prose.tsx";

export function Story(): ReactElement | undefined {
  const { session, picture } = usePage();
  const { debug, jobs } = session;
  if (!debug?.code.instructions.length || !picture.view) return undefined;
  const { step, loops, note, reduction } = picture.view.stop;
  const { error } = debug;
  const where = jobs.isLong ? ["running"] : [loops[0], !error && note];
  return (
    <div className={error ? "story failed" : "story"}>
      <div role="status" aria-live={session.isRunning ? "off" : "polite"}>
        <p className="where">
          <span className="unseen">Step {grouped(step)}. </span>
          <code>{!jobs.isLong && lastChangeText(debug)}</code> <span>{where.filter(Boolean).join(" · ")}</span>
        </p>
        <p className="next">
          <b>{error ? "Fails" : reduction.length > 0 ? "Next" : "Done"}</b>{" "}
          {reduction.length > 0 ? <Stages stages={reduction} /> : <span>Click a value to ask why.</span>}
        </p>
        {error && (
          <p className="fault">
            <Prose text={summarize({ ...error, message: labelledMessage(error) }, CONTROLS)} />
          </p>
        )}
      </div>
      <Offers />
    </div>
  );
}

function Offers(): ReactElement {
  const page = usePage();
  return (
    <div className="offers">
      {offersAt(page.session).map(({ action, label }) => (
        <Button key={action} onClick={() => act(page, action)}>
          <span aria-hidden="true">
            <kbd>{keysOf(action)[0]}</kbd>
          </span>
          {label}
        </Button>
      ))}
    </div>
  );
}
