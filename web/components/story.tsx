// What is happening at this step, in words: the last change, how the next command evaluates or fails, and what to do.

import { type ReactElement, useState } from "react";
import { lastChangeText, stopDetails } from "../../src/entry/debugging.ts";
import { type Diagnostic, grouped, labelledMessage, summarize } from "../../src/entry/language.ts";
import { claimFailure } from "../../src/entry/running.ts";
import { keysOf, offersAt, type TextRequest } from "../../src/entry/session.ts";
import { Stages } from "../pictures/stages.tsx";
import { act } from "../state/keys.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Button } from "./button.tsx";
import { Field } from "./field.tsx";
import { Prose } from "./prose.tsx";

export function Story(): ReactElement | undefined {
  const { session, picture, inputRequest } = usePage();
  const { debug, jobs } = session;
  if (!debug || !picture.view || (debug.code.instructions.length === 0 && !debug.problem)) return undefined;
  const { step, loops, note, reduction } = picture.view.stop;
  const problem = jobs.isLong ? undefined : debug.problem;
  // A claim is checked between two steps, so the next command is not to blame for it.
  const isClaim = claimFailure(problem) !== undefined;
  const where = jobs.isLong ? [session.activity ?? "running"] : [!isClaim && loops[0], !debug.problem && note];
  const details = jobs.isLong ? [] : stopDetails(debug);
  return (
    <div className={problem ? "story failed" : "story"}>
      <div role="status" aria-live={session.isRunning ? "off" : "polite"}>
        <p className="where">
          <span className="unseen">Step {grouped(step)}. </span>
          <code>{!jobs.isLong && lastChangeText(debug)}</code> <span>{where.filter(Boolean).join(" · ")}</span>
        </p>
        {!isClaim && (
          <p className="next">
            <b>{problem && debug.error ? "Fails" : reduction.length > 0 ? "Next" : "Done"}</b>{" "}
            {reduction.length > 0 ? <Stages stages={reduction} /> : <span>Click a value to ask why.</span>}
          </p>
        )}
        {problem && (
          <p className="fault">
            <Prose text={headline(problem)} />
          </p>
        )}
        {details.map((text, at) => (
          <p className="detail" key={at}>
            <Prose text={text} />
          </p>
        ))}
      </div>
      {inputRequest ? <InputPrompt key={step} request={inputRequest} /> : <Offers />}
    </div>
  );
}

/** A problem in one line, without its notes, which get lines of their own. */
function headline(problem: Diagnostic): string {
  const bare = { ...problem, notes: [] };
  return summarize({ ...bare, message: labelledMessage(bare) }, CONTROLS);
}

function InputPrompt({ request: { label, answer } }: { readonly request: TextRequest }): ReactElement {
  const [text, setText] = useState("");
  const give = (): void => void answer(text);
  return (
    <div className="offers">
      <Field
        autoFocus
        aria-label={label}
        placeholder={label}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onEnter={give}
      />
      <Button primary onClick={give}>
        Go on
      </Button>
    </div>
  );
}

function Offers(): ReactElement {
  const page = usePage();
  return (
    <div className="offers">
      {offersAt(page.session, "page").map(({ action, label }) => (
        <Button key={action} data-action={action} onClick={() => act(page, action)}>
          <span aria-hidden="true">
            <kbd>{keysOf(action)[0]}</kbd>
          </span>
          {label}
        </Button>
      ))}
    </div>
  );
}
