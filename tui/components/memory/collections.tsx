// A stack, a queue and a set.

import { Box } from "ink";
import type { ReactElement } from "react";
import { useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import { depthNote } from "./notes.ts";
import { Cell, Cells, type Pictured, Strip, Title } from "./parts.tsx";

/** It stands in a well, or lies on its side where rows are scarce. */
export function StackPicture({ figure }: Pictured): ReactElement {
  const { marks, border } = useTheme();
  const { view, cell: width, depth, compact } = figure;
  if (compact) {
    return (
      <Strip figure={figure}>
        <Text look="marker"> top {marks.current}</Text>
        <Cells figure={figure} />
      </Strip>
    );
  }
  const below = depthNote(view);
  const spare = depth - view.cells.length;
  const popped = spare > 0 && view.removed !== undefined;
  return (
    <>
      <Title figure={figure} />
      <Box paddingLeft={1}>
        {/* Ink does not lay a border out again when only its sides change, hence the key. */}
        <Box
          key={below && "cut"}
          {...border.resting}
          borderTop={false}
          borderBottom={!below}
          flexDirection="column"
          width={width + 4}
          paddingTop={spare}
        >
          {view.cells.map((cell) => (
            <Text key={cell.index}>
              <Cell cell={cell} figure={figure} />
            </Text>
          ))}
        </Box>
        <Box flexDirection="column" flexGrow={1} flexBasis={0} paddingTop={popped ? spare - 1 : spare}>
          {popped && <Text look="error">{` ${marks.up} ${view.removed}`}</Text>}
          {view.cells[0]?.index === 0 && <Text look="marker"> {marks.left} top</Text>}
        </Box>
      </Box>
      {below && (
        <Text look="faint">{` ${marks.openWall}${marks.deeper.padStart(width + 1)} ${marks.openWall}${below}`}</Text>
      )}
    </>
  );
}

export function QueuePicture({ figure }: Pictured): ReactElement {
  const { marks } = useTheme();
  return (
    <Strip figure={figure}>
      <Text look="marker"> front {marks.left}</Text>
      <Cells figure={figure} />
      <Text look="marker">{marks.left} back</Text>
    </Strip>
  );
}

export function SetPicture({ figure }: Pictured): ReactElement {
  return (
    <Strip figure={figure}>
      <Text look="faint">{" {"}</Text>
      <Cells figure={figure} />
      <Text look="faint">{"}"}</Text>
    </Strip>
  );
}
