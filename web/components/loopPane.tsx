// The table of a loop's passes, opened at the current one. A click on a row goes to its pass.

import { type ReactElement, useLayoutEffect, useRef } from "react";
import { grouped } from "../../src/entry/language.ts";
import type { TableAnswer } from "../../src/entry/session.ts";
import { reveal } from "../pictures/reveal.ts";
import { usePage } from "../state/page.ts";
import { Button } from "./button.tsx";
import { Question } from "./question.tsx";

export function LoopPane(): ReactElement {
  const { session } = usePage();
  const answer = session.answers.table;
  return (
    <>
      <Question
        label="Line of the loop"
        placeholder="a line of a loop, or nothing for this loop"
        verb="Show"
        optional
        onAsk={(text) => session.ask("table", text)}
      />
      {answer ? (
        <Passes answer={answer} />
      ) : (
        <p className="body remark">See what the variables hold after each pass of a loop.</p>
      )}
    </>
  );
}

function Passes({ answer }: { readonly answer: TableAnswer }): ReactElement {
  const { session } = usePage();
  const { table, current } = answer;
  const pane = useRef<HTMLDivElement>(null);
  const currentStep = table.rows[current]?.step;
  useLayoutEffect(() => {
    const row = pane.current?.querySelector("[aria-current=true] > th");
    reveal(pane.current, row, { margin: 60, under: pane.current?.querySelector("thead") });
  }, [answer, currentStep]);
  return (
    <div className="body passes" ref={pane}>
      <p className="asked">The loop on line {table.line}, as it is entered and after each pass</p>
      {table.hasEarlier && (
        <Button onClick={() => session.browse(() => answer.listEarlier(), answer)}>Earlier passes</Button>
      )}
      <table aria-label={`Passes of the loop on line ${table.line}`}>
        <thead>
          <tr>
            {["pass", "step", ...table.columns].map((name, column) => (
              <th scope="col" key={column}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(({ pass, step, cells }, at) => (
            <tr
              key={step}
              className={pass === 0 ? "entered" : undefined}
              aria-current={at === current}
              onClick={() => session.move({ kind: "goto", step })}
            >
              <th scope="row">
                <button type="button" aria-label={`Pass ${pass}, at step ${step}`}>
                  {grouped(pass)}
                </button>
              </th>
              <td className="kind">{grouped(step)}</td>
              {cells.map((cell, column) => (
                <td key={column} className={cell === table.rows[at - 1]?.cells[column] ? "same" : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {table.hasLater && <Button onClick={() => session.browse(() => answer.listLater(), answer)}>Later passes</Button>}
    </div>
  );
}
