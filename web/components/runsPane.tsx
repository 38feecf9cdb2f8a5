// What a line did on each of its latest runs, or what kept it from running.

import type { ReactElement } from "react";
import { grouped } from "../../src/source/text.ts";
import { Stages } from "../pictures/stages.tsx";
import { usePage } from "../state/page.ts";
import { Prose } from "./prose.tsx";
import { Question } from "./question.tsx";

export function RunsPane(): ReactElement {
  const { session, picture } = usePage();
  const { passes, step: passesAt = 0 } = session.answer?.kind === "passes" ? session.answer : {};
  return (
    <>
      <Question label="Line" placeholder="a line's number" verb="Show" onAsk={(text) => session.ask("passes", text)} />
      <div className="body">
        {passes ? (
          <p className="asked">
            <Prose text={`By step ${grouped(passesAt)}, ${passes.heading}`} />
          </p>
        ) : (
          <p className="remark">Click the count beside a line to see what it did each time, or why it has not run.</p>
        )}
        {passes?.passes.map(({ step, stop, stages }) => (
          <button
            type="button"
            className="row"
            key={step}
            aria-current={stop === picture.view?.stop.step}
            onClick={() => session.move({ kind: "goto", step: stop })}
          >
            <span className="kind">step {grouped(step)}</span> <Stages stages={stages} />
          </button>
        ))}
      </div>
    </>
  );
}
