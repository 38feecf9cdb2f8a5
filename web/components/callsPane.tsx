// All the calls of the run, as a tree.

import type { ReactElement } from "react";
import { Calls } from "../pictures/calls.tsx";
import { usePage } from "../state/page.ts";
import { Button } from "./button.tsx";

export function CallsPane(): ReactElement {
  const { session } = usePage();
  const answer = session.answers.calls;
  return (
    <>
      <div className="question">
        <span className="kind">
          {answer?.rows.length === 0 ? "This run makes no call." : "Click a call to go to it."}
        </span>
        <Button disabled={!session.debug} onClick={() => session.ask("calls", "")}>
          {answer ? "Show the running call" : "List the calls"}
        </Button>
      </div>
      <div className="body">
        {answer && answer.rows.length > 0 && (
          <Calls
            rows={answer.rows}
            current={answer.current}
            onGo={(step) => session.move({ kind: "goto", step })}
            onToggle={(row) => session.browse(() => answer.toggle(row), answer)}
          />
        )}
      </div>
    </>
  );
}
