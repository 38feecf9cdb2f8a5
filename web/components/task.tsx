// What an exercise asks for. It stands in the place of the memory until the first command is written.

import type { ReactElement } from "react";
import { type Program, textAt } from "../../src/entry/language.ts";

/** All of a contract. Of a reference solution, only what stands before its commands, and its postconditions and cases. */
function statementOf({ source, body: [first], contract }: Program): string {
  const end = first?.span.start ?? source.text.length;
  const later = [...(contract?.ensures ?? []), ...(contract?.cases ?? [])].filter(({ span }) => span.start >= end);
  return [source.text.slice(0, end).trim(), ...later.map(({ span }) => textAt(source, span))].join("\n").trim();
}

export function Task({ spec }: { readonly spec: Program }): ReactElement {
  const statement = statementOf(spec);
  return (
    <section className="pane memory" aria-label="Task">
      <div className="bar-top">
        <h2>Your task</h2>
      </div>
      <div className="body task">
        <p translate="yes">
          Write a program that {spec.body.length > 0 ? "computes what the spec's solution does" : "meets this spec"}.
        </p>
        {statement && <pre>{statement}</pre>}
        <p translate="yes">When you have a program, “Find a failing input” checks it.</p>
      </div>
    </section>
  );
}
