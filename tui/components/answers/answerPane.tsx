// The pane under the others that holds the answer to a question.

import type { ReactElement } from "react";
import type { Answer } from "../../../src/entry/session.ts";
import { CallTreePane } from "./callTreePane.tsx";
import { CausesPane } from "./causesPane.tsx";
import { PassesPane } from "./passesPane.tsx";
import { PlotPane } from "./plotPane.tsx";
import { TablePane } from "./tablePane.tsx";

export function AnswerPane({ answer }: { readonly answer: Answer }): ReactElement {
  switch (answer.kind) {
    case "calls":
      return <CallTreePane answer={answer} />;
    case "causes":
      return <CausesPane answer={answer} />;
    case "passes":
      return <PassesPane answer={answer} />;
    case "table":
      return <TablePane answer={answer} />;
    case "plot":
      return <PlotPane answer={answer} />;
  }
}
