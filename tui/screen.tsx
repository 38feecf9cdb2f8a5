// Puts frames on the terminal with Ink. It is a bundle of its own, since Ink takes longer to load than all the rest.

import { EventEmitter } from "node:events";
import { Box, render, Text, Transform } from "ink";
import { memo, type ReactElement } from "react";

export interface Screen {
  /** Each row is styled and cut to the width already. */
  readonly show: (rows: readonly string[]) => void;
  readonly close: () => void;
}

/** The text goes in as a transform, which spares Ink measuring and wrapping what is known to fit. */
const Row = memo(
  ({ text }: { readonly text: string }): ReactElement => (
    <Transform transform={() => text}>
      <Text> </Text>
    </Transform>
  ),
);

function Frame({ rows }: { readonly rows: readonly string[] }): ReactElement {
  return (
    <Box flexDirection="column">
      {rows.map((text, at) => (
        <Row key={at} text={text} />
      ))}
    </Box>
  );
}

/** Draws from where the cursor is, at one width. For another size, close it and open a new one. */
export function openScreen(rows: readonly string[], columns: number): Screen {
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
