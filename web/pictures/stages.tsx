// How the next command evaluates, stage by stage.

import type { ReactElement } from "react";

export function Stages({ stages }: { readonly stages: readonly string[] }): ReactElement {
  return (
    <span className="stages">
      {stages.map((stage) => (
        <code className="stage" key={stage}>
          {stage}
        </code>
      ))}
    </span>
  );
}
