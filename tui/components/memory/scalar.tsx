// An integer or a truth value.

import type { ReactElement } from "react";
import { Text } from "../text.tsx";
import type { ScalarFigure } from "./figure.ts";
import { Name } from "./parts.tsx";

export function ScalarPicture({ figure }: { readonly figure: ScalarFigure }): ReactElement[] {
  return figure.rows.map(({ lead, value, note }, row) => (
    <Text key={row}>
      {row === 0 ? <Name figure={figure} /> : "  "}
      <Text look="faint">{lead}</Text>
      <Text look={figure.view.written ? "written" : "plain"}>{value}</Text>
      <Text look="changed">{note}</Text>
    </Text>
  ));
}
