// The spec that the program is checked against.

import type { ReactElement } from "react";
import { lineOf, summarize } from "../../src/entry/language.ts";
import { usePage } from "../state/page.ts";
import { CONTROLS } from "../state/reading.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Prose } from "./prose.tsx";

export function SpecDialog(): ReactElement {
  const page = usePage();
  const { spec, isSpecOff } = page.program.work;
  const toggle = (): void => {
    page.show(undefined);
    page.program.revise({ isSpecOff: isSpecOff ? undefined : true });
  };
  return (
    <Dialog title={`The spec: ${spec?.name}`} className="small">
      <p translate="yes">
        {isSpecOff
          ? "The spec is off, so no run and no search is checked against this file."
          : "Every run of your program is checked against this file. “Find a failing input” looks for an input on which the two disagree."}
      </p>
      <textarea aria-label="Spec" readOnly value={spec?.text} />
      {page.program.reading.spec?.warnings.map((warning, at) => (
        <p className="problem" key={at}>
          <b>Warning, line {lineOf(warning.source, warning.span)}</b> <Prose text={summarize(warning, CONTROLS)} />
        </p>
      ))}
      <div className="actions">
        <Button primary={isSpecOff === true} onClick={toggle}>
          {isSpecOff ? "Run with it" : "Run without it"}
        </Button>
      </div>
    </Dialog>
  );
}
