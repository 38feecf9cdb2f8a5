// The pane under the others that holds the answer to a question.

import type { ReactElement } from "react";
import type { Answer } from "../../state/answer.ts";
import type { Workbench } from "../../state/workbench.ts";
import { CausesPane } from "./causesPane.tsx";
import { PassesPane } from "./passesPane.tsx";
import { PlotPane } from "./plotPane.tsx";

export function AnswerPane({ bench, answer }: { readonly bench: Workbench; readonly answer: Answer }): ReactElement {
  switch (answer.kind) {
    case "causes":
      return <CausesPane bench={bench} cursor={answer} />;
    case "passes":
      return <PassesPane bench={bench} cursor={answer} />;
    case "plot":
      return <PlotPane bench={bench} cursor={answer} />;
  }
}
