// Where a value came from.

import type { ReactElement } from "react";
import { Causes } from "../pictures/causes.tsx";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

const MAX_SUGGESTED = 24;

/** On a phone this pane covers the memory, so the variables are offered here too. */
function Suggestions(): ReactElement {
  const { bench, panes } = usePage();
  const variables = bench.view?.variables.slice(0, MAX_SUGGESTED) ?? [];
  if (variables.length === 0)
    return <p className="remark">Once the memory holds a value, ask here where it came from.</p>;
  return (
    <div className="remark suggestions">
      <p>Choose a variable, or type an expression, to follow its value back to where it came from.</p>
      {variables.map(({ name }) => (
        <button type="button" className="tool framed" key={name} onClick={() => panes.causes(name)}>
          <code>{name}</code>
        </button>
      ))}
    </div>
  );
}

export function CausesPane(): ReactElement {
  const { bench, panes } = usePage();
  const { causes } = panes.answers;
  const typed = panes.fields.Causes?.trim();
  // Only this question can name a member of a stack, a queue or a set by its place.
  const isMember = bench.view?.variables.some(({ name, type }) => type !== "array" && typed?.startsWith(`${name}[`));
  const text = isMember ? undefined : typed;
  return (
    <>
      <Question
        label="Expression to explain"
        placeholder="an expression, or nothing for the next command"
        verb="Why?"
        optional
        onAsk={(asked) => panes.causes(asked)}
      >
        <button type="button" className="tool" disabled={!text} onClick={() => text && panes.plot(text)}>
          Plot it
        </button>
        <button type="button" className="tool" disabled={!text} onClick={() => text && panes.watch(text)}>
          Watch it
        </button>
      </Question>
      <div className="body">
        {causes ? (
          <Causes
            causes={causes}
            step={bench.view?.stop.step ?? 0}
            onGo={(step) => bench.move({ kind: "goto", step })}
            onToggle={(row) => panes.toggle(row)}
            onPoint={(row) => panes.light(row?.span)}
          />
        ) : (
          <Suggestions />
        )}
      </div>
    </>
  );
}
