// What a line did on each of its latest runs, or what kept it from running.

import type { ReactElement } from "react";
import { grouped } from "../../src/entry/language.ts";
import { Stages } from "../pictures/stages.tsx";
import { usePage } from "../state/page.ts";
import { Button } from "./button.tsx";
import { Prose } from "./prose.tsx";
import { Question } from "./question.tsx";

export function RunsPane(): ReactElement {
  const { session, picture } = usePage();
  const answer = session.answers.passes;
  const passes = answer?.passes;
  return (
    <>
      <Question
        label="Line"
        placeholder="a line's number, or as in: 6 if i > 2"
        verb="Show"
        onAsk={(text) => session.ask("passes", text)}
      />
      <div className="body">
        {answer ? (
          <p className="asked">
            <Prose text={`By step ${grouped(answer.step)}, ${answer.passes.heading}`} />
          </p>
        ) : (
          <p className="remark">Click the count beside a line to see what it did each time, or why it has not run.</p>
        )}
        {answer?.passes.earlier && (
          <Button onClick={() => session.browse(() => answer.listEarlier(), answer)}>Earlier runs</Button>
        )}
        {passes?.passes.map(({ step, stages }) => (
          <button
            type="button"
            className="row"
            key={step}
            aria-current={step === picture.view?.stop.step}
            onClick={() => session.move({ kind: "goto", step })}
          >
            <span className="kind">step {grouped(step)}</span> <Stages stages={stages} />
          </button>
        ))}
      </div>
    </>
  );
}
