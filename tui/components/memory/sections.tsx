// The memory's two parts while a call or a block runs: the chosen frame's variables, and below them the program's.

import { Box } from "ink";
import type { ReactElement } from "react";
import type { Held } from "../../../src/entry/debugging.ts";
import { useUi } from "../../state/useUi.tsx";
import type { Size } from "../../terminal/terminal.ts";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import type { Scroll } from "./useScroll.ts";
import { isDrawnAsCollection, Variables } from "./variables.tsx";

interface Props {
  /** The page of the program's own variables. */
  readonly page: readonly Held[];
  readonly size: Size;
  readonly scroll: Scroll;
}

export function Sections({ page, size, scroll }: Props): ReactElement {
  const [{ debug, memory }, { worded }] = [useUi(), useTheme()];
  const { locals } = memory;
  if (locals.length === 0 && debug.chosenDepth === 0) {
    return page.length > 0 ? <Variables {...{ page, size, scroll }} /> : <Text look="faint"> No variables yet.</Text>;
  }
  const [own, shared] = [locals, page].map((some) => some.filter(isDrawnAsCollection).length) as [number, number];
  // The rows that the scalars and the titles leave are shared among the collections.
  const scalarRows = ({ length }: readonly Held[], collections: number): number =>
    Math.ceil((length - collections) / 2);
  const free = Math.max(0, size.height - 2 - scalarRows(locals, own) - scalarRows(page, shared));
  const section = (title: string, some: readonly Held[], collections: number): ReactElement => {
    const height = scalarRows(some, collections) + Math.floor((free * collections) / Math.max(1, own + shared));
    return (
      <Box flexDirection="column">
        <Text look="accent"> {worded(title)}</Text>
        <Variables page={some} size={{ ...size, height }} scroll={scroll} />
      </Box>
    );
  };
  return (
    <>
      {section(debug.chosenDepth > 0 ? debug.stack.nameOf(debug.chosen) : "this block", locals, own)}
      {page.length > 0 && section("the program", page, shared)}
    </>
  );
}
