// The edits of the memory that are part of this run, which may show values that the program alone cannot reach.

import type { ReactElement, ReactNode } from "react";
import { grouped, oneLine } from "../../src/entry/language.ts";
import { usePage } from "../state/page.ts";

const MAX_LISTED = 12;

/** `holder` is what includes them, as the subject of a sentence. */
export function Edits({
  holder,
  children,
}: {
  readonly holder: string;
  readonly children?: ReactNode;
}): ReactElement | false {
  const { edits } = usePage().program.work;
  const byHand = edits.filter(({ byProof }) => !byProof).length;
  const kinds = [
    byHand < edits.length && "a state that the proof check made",
    byHand > 0 && `${byHand === 1 ? "an edit" : `${grouped(byHand)} edits`} made by hand`,
  ];
  return (
    edits.length > 0 && (
      <div className="edits" role="note">
        <div>
          <b>
            <span className="holder">{holder} includes </span>
            {kinds.filter(Boolean).join(", and ")}:
          </b>
          <ul>
            {edits.slice(0, MAX_LISTED).map(({ step, command, byProof }, at) => (
              <li key={at}>
                <code>{oneLine(byProof ? command.replace(/^:set /, "") : command, 60)}</code> at step {grouped(step)}
              </li>
            ))}
            {edits.length > MAX_LISTED && <li>and {grouped(edits.length - MAX_LISTED)} more</li>}
          </ul>
        </div>
        {children}
      </div>
    )
  );
}
