// The spec that the program is checked against.

import type { ReactElement } from "react";
import { usePage } from "../state/page.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";

export function SpecDialog(): ReactElement {
  const page = usePage();
  const { spec } = page.program.work;
  const remove = (): void => {
    page.show(undefined);
    page.program.revise({ spec: undefined });
  };
  return (
    <Dialog title={`The spec: ${spec?.name}`} className="small">
      <p translate="yes">
        Every run of your program is checked against this file. “Find a failing input” looks for an input on which the
        two disagree.
      </p>
      <textarea aria-label="Spec" readOnly value={spec?.text} />
      <div className="actions">
        <Button onClick={remove}>Run without it</Button>
      </div>
    </Dialog>
  );
}
