// An integer or a truth value.

import type { ReactElement } from "react";
import { Text } from "../text.tsx";
import type { ScalarFigure } from "./figure.ts";
import { scalarNote } from "./notes.ts";
import { Name } from "./parts.tsx";

export function ScalarPicture({ figure }: { readonly figure: ScalarFigure }): ReactElement[] {
  const { view, rows } = figure;
  return rows.map((parts) => (
    <Text key={parts[0]}>
      {parts.includes("name") ? <Name figure={figure} /> : "  "}
      {parts.includes("value") && <Text look="faint"> = </Text>}
      {parts.includes("value") && <Text look={view.written ? "written" : "plain"}>{view.text}</Text>}
      {parts.includes("note") && <Text look="changed">{scalarNote(view)}</Text>}
    </Text>
  ));
}
