// Puts frames on the terminal with Ink. It is a bundle of its own, since Ink takes longer to load than all the rest.

import { EventEmitter } from "node:events";
import { Box, render, Text, Transform } from "ink";
import { memo, type ReactElement } from "react";
import type { Island } from "./draw/line.ts";

/** Each row is styled and cut to the width already. */
type Rows = readonly (readonly Island[])[];

export interface Screen {
  readonly show: (rows: Rows) => void;
  readonly close: () => void;
}

/** The text goes in as a transform, which spares Ink measuring and wrapping what is known to fit. */
const Placed = memo(
  ({ column, ansi }: Island): ReactElement => (
    <Box position="absolute" marginLeft={column}>
      <Transform transform={() => ansi}>
        <Text> </Text>
      </Transform>
    </Box>
  ),
);

function Frame({ rows }: { readonly rows: Rows }): ReactElement {
  return (
    <Box flexDirection="column">
      {rows.map((islands, row) => (
        <Box key={row} height={1}>
          {islands.map((island) => (
            <Placed key={island.column} {...island} />
          ))}
        </Box>
      ))}
    </Box>
  );
}

/** Draws from where the cursor is, at one width. For another size, close it and open a new one. */
export function openScreen(rows: Rows, columns: number): Screen {
  let open = true;
  // Ink is not told the terminal's height: when a frame no longer fits, it wipes the scrollback.
  const stdout = Object.assign(new EventEmitter(), {
    columns,
    isTTY: true,
    write: (text: string): boolean => !open || process.stdout.write(text),
  }) as unknown as NodeJS.WriteStream;
  const ink = render(<Frame rows={rows} />, { stdout, patchConsole: false, exitOnCtrlC: false, maxFps: 1000 });
  return {
    show: (next) => ink.rerender(<Frame rows={next} />),
    close() {
      open = false;
      ink.unmount();
    },
  };
}
