// The lines that are suspected of a failure, and the change that helps on one of them.

import type { ReactElement } from "react";
import type { DifferenceRow } from "../../src/entry/debugging.ts";
import { usePage } from "../state/page.ts";
import { Dialog } from "./dialog.tsx";
import { Prose } from "./prose.tsx";

export function Suspects(): ReactElement {
  const { program, session } = usePage();
  const { marks = [], sentences = [], isSearching } = program.debug?.suspects ?? {};
  const sentence = (text: string): ReactElement => {
    const own = marks.filter((mark) => text.endsWith(mark.text));
    const [first] = own;
    return first ? (
      <button
        type="button"
        key={text}
        aria-current={own.some(({ isChosen }) => isChosen)}
        title={`Go to a run of line ${first.line}`}
        onClick={() => session.perform(`:suspect ${first.line}`)}
      >
        <span className="suspect" aria-hidden="true">
          ?
        </span>
        <Prose text={text} />
      </button>
    ) : (
      <p key={text}>
        <Prose text={text} />
      </p>
    );
  };
  return (
    <div className="suspects" aria-live="polite">
      {isSearching ? <p translate="yes">looking for the line to change… (Esc stops it)</p> : sentences.map(sentence)}
    </div>
  );
}

const ROWS = {
  "-": { look: "taken", label: "Take out" },
  "+": { look: "put", label: "Put in" },
  " ": { look: undefined, label: "Keep" },
} as const;

export function ChangeDialog(props: { readonly text: string; readonly rows: readonly DifferenceRow[] }): ReactElement {
  return (
    <Dialog title="A change that helps" className="small">
      <p className="headline">
        <Prose text={props.text} />.
      </p>
      <table className="difference">
        <tbody>
          {props.rows.map(({ sign, line, text }, at) => (
            <tr key={at} className={ROWS[sign].look}>
              <td>
                <span aria-hidden="true">{sign}</span>
                <span className="unseen">{ROWS[sign].label}</span>
              </td>
              <td>{line}</td>
              <td>{text}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="remark" translate="yes">
        Your program is as you wrote it. This change was only tried on some inputs, so work out why it helps before you
        make it.
      </p>
    </Dialog>
  );
}
