// A stack, a queue and a set.

import { Box } from "ink";
import type { ReactElement } from "react";
import { grouped } from "../../../src/entry/language.ts";
import { useTheme } from "../../theme.ts";
import { Region } from "../region.tsx";
import { Spots, Text } from "../text.tsx";
import { Cells, ClickableCells, spotOf } from "./cells.tsx";
import { Edge, Strip, Title } from "./parts.tsx";
import { digitsOf, fitCells, type PictureProps, useView, WIDE, WIDE_CELL } from "./variable.ts";

/** A well deepens by this many rows at a time, so that its floor seldom moves. */
const WELL = 4;

/** A stack stands in a well, which has no floor when the lowest members are out of view. */
export function StackPicture({ variable, share }: PictureProps): ReactElement {
  const { marks, border, worded } = useTheme();
  const depth = Math.min(share.height - 2, WELL * Math.ceil((variable.open(1).length + 1) / WELL));
  const view = useView(variable, depth);
  const digits = Math.max(share.width < WIDE ? 2 : WIDE_CELL, digitsOf(view));
  const [below, spare] = [view.length - view.from - view.cells.length, depth - view.cells.length];
  const popped = spare > 0 && view.removed !== undefined;
  return (
    <>
      <Title {...{ variable, share, view }} />
      <Box paddingLeft={1} gap={1}>
        <Box flexDirection="column" width={digits + 4}>
          <Box
            key={`${below > 0}`}
            {...border.resting}
            borderTop={false}
            borderBottom={below === 0}
            flexDirection="column"
            paddingTop={spare}
          >
            {view.cells.map((cell, at) => (
              <Region key={at} onClick={() => variable.askWhy(cell.index)}>
                <Spots spots={[spotOf(cell, variable.picked, digits, marks)]} />
              </Region>
            ))}
          </Box>
          {below > 0 && (
            <Box {...border.open} justifyContent="flex-end" paddingRight={1}>
              <Text look="faint">{marks.deeper}</Text>
            </Box>
          )}
        </Box>
        <Box flexDirection="column" paddingTop={popped ? spare - 1 : spare}>
          {popped && <Text look="error">{`${marks.up} ${worded(view.removed ?? "")}`}</Text>}
          {view.cells[0]?.index === 0 && <Text look="marker">{marks.left} top</Text>}
          {view.from > 0 && <Text look="faint">{grouped(view.from)} above</Text>}
          <Box flexGrow={1} alignItems="flex-end">
            {below > 0 && <Text look="faint">{grouped(below)} more</Text>}
          </Box>
        </Box>
      </Box>
    </>
  );
}

export function QueuePicture(props: PictureProps): ReactElement {
  const { left } = useTheme().marks;
  return <Row {...props} before={` front ${left}`} after={props.share.compact ? "" : `${left} back`} />;
}

export function SetPicture(props: PictureProps): ReactElement {
  return <Row {...props} before=" {" after="}" />;
}

/** A collection on one line, between the words or signs for its two ends. */
export function Row({ before, after = "", ...props }: PictureProps & { before: string; after?: string }): ReactElement {
  const { marks } = useTheme();
  const { variable, share } = props;
  const { type, length } = variable.open(1);
  // An array on one line has no row of indexes, so a long one says where its window starts.
  const origin = type === "array" && length > 9 ? `${length}`.length + 2 : 0;
  const { digits, perRow } = fitCells(props, before.length + after.length + origin + 3);
  const view = useView(variable, perRow);
  const { from, cells, back } = view;
  const look = type === "set" ? "faint" : "marker";
  return (
    <Strip {...{ variable, share, view }} after={<Text look={look}>{after}</Text>}>
      <Text look={look}>{before}</Text>
      {origin > 0 && from > 0 ? (
        <Text look="faint">
          [{from}]{marks.more}
        </Text>
      ) : (
        <Edge view={view} end="first" />
      )}
      {type === "set" ? (
        <ClickableCells {...{ variable, cells }} start={0} pitch={digits + 2}>
          <Spots spots={cells.map((cell) => spotOf(cell, variable.picked, digits, marks))} />
        </ClickableCells>
      ) : (
        <Cells {...{ variable, cells, digits }} />
      )}
      <Edge view={view} end="last" />
      {back.length > 0 && <Cells {...{ variable, digits }} cells={back} />}
    </Strip>
  );
}
