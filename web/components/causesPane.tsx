// Where a value came from.

import type { ReactElement } from "react";
import type { MemoryView, VariableView } from "../../src/entry/debugging.ts";
import { Causes } from "../pictures/causes.tsx";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

const MAX_SUGGESTED = 24;

/** The variables that a question can name: the chosen frame's, and the program's own. */
function nameable(view: MemoryView | undefined): VariableView[] {
  const locals = view?.locals[view.stop.stack.frames.findIndex(({ isChosen }) => isChosen)] ?? [];
  return [...locals, ...(view?.variables ?? [])].filter(({ isHidden }) => !isHidden);
}

/** On a phone this pane covers the memory, so the variables are offered here too. */
function Suggestions(): ReactElement {
  const { session, picture } = usePage();
  const variables = nameable(picture.view).slice(0, MAX_SUGGESTED);
  if (variables.length === 0)
    return <p className="remark">Once the memory holds a value, ask here where it came from.</p>;
  return (
    <div className="remark suggestions">
      <p>Choose a variable, or type an expression, to follow its value back to where it came from.</p>
      {variables.map(({ name }) => (
        <button type="button" className="tool framed" key={name} onClick={() => session.ask("causes", name)}>
          <code>{name}</code>
        </button>
      ))}
    </div>
  );
}

export function CausesPane(): ReactElement {
  const { session, picture, panes } = usePage();
  const answer = session.answers.causes;
  const typed = panes.fields.Causes?.trim();
  // Causes can be asked of a stack's `s[1]`, but members come and go, so it cannot be plotted or watched.
  const isMember = nameable(picture.view).some(({ name, type }) => type !== "array" && typed?.startsWith(`${name}[`));
  const text = isMember ? undefined : typed;
  /** The run lands just after the cause, and the cursor stays on its line, which is the one to mend. */
  const go = async (step: number): Promise<void> => {
    await session.move({ kind: "goto", step });
    const line = answer?.rows.find((row) => row.state !== "note" && row.stop === step)?.line;
    if (line !== undefined) session.pointAt(line);
  };
  return (
    <>
      <Question
        label="Expression to explain"
        placeholder="an expression, or nothing for the next command"
        verb="Why?"
        optional
        onAsk={(asked) => session.ask("causes", asked)}
      >
        <button type="button" className="tool" disabled={!text} onClick={() => text && session.ask("plot", text)}>
          Plot it
        </button>
        <button
          type="button"
          className="tool"
          disabled={!text}
          onClick={() => text && session.perform(`:watch ${text}`)}
        >
          Watch it
        </button>
      </Question>
      <div className="body">
        {answer ? (
          <Causes
            causes={answer.tree}
            step={picture.view?.stop.step ?? 0}
            onGo={go}
            onToggle={(row) => session.browse(() => answer.toggle(row), answer)}
            onPoint={(row) => panes.light(row?.span)}
          />
        ) : (
          <Suggestions />
        )}
      </div>
    </>
  );
}
