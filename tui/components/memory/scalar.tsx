// An integer or a truth value. Digits are never cut: what does not fit beside the name goes on the lines below.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { ScalarView } from "../../../src/entry/debugging.ts";
import { Region } from "../region.tsx";
import { Text } from "../text.tsx";
import { scalarNote } from "./notes.ts";
import { Name } from "./parts.tsx";
import type { Pictured } from "./variable.ts";

export function ScalarPicture({ variable }: { readonly variable: Pictured<ScalarView> }): ReactElement {
  const view = variable.open(0);
  return (
    <Region flexWrap="wrap" onClick={() => variable.askWhy()}>
      <Text>
        <Name variable={variable} read={view.read} />
        <Text look="faint"> =</Text>
      </Text>
      <Box paddingLeft={1}>
        <Text look={view.written ? "written" : "plain"} wrap="wrap">
          {view.text}
        </Text>
      </Box>
      {view.written && (
        <Box paddingLeft={1}>
          <Text look="changed" wrap="wrap">
            {scalarNote(view)}
          </Text>
        </Box>
      )}
    </Region>
  );
}

/** A `var` parameter whose collection is drawn under the name of the variable that it stands for. */
export function AliasPicture({ variable }: { readonly variable: Pictured }): ReactElement {
  return (
    <Region onClick={() => variable.askWhy()}>
      <Name variable={variable} read={variable.open(1).read} />
    </Region>
  );
}
