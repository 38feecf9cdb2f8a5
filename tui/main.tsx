// Opens the terminal UI: on a program, or on the list of examples.

import { Box, render } from "ink";
import { type ReactElement, use, useLayoutEffect, useState } from "react";
import { Debugging } from "./components/debugging.tsx";
import { type Example, Picker } from "./components/picker.tsx";
import type { OpenFile } from "./state/ui.ts";
import { UiProvider } from "./state/useUi.tsx";
import { setEllipsis } from "./terminal/cells.ts";
import { TerminalContext, useScreen } from "./terminal/hooks.ts";
import { Terminal } from "./terminal/terminal.ts";
import { ThemeContext, type ThemeOptions, themeOf } from "./theme.ts";

interface TuiOptions extends ThemeOptions {
  /** Otherwise the mouse is left to the terminal. */
  readonly mouse: boolean;
  /** Without one, the user picks an example. */
  readonly opening: OpenFile | undefined;
  readonly examples: () => readonly Example[];
  readonly openExample: (example: Example) => OpenFile;
}

function App({ examples, openExample, ...options }: TuiOptions): ReactElement {
  const [opening, setOpening] = useState(options.opening);
  const { width, height } = useScreen();
  const { mouse } = use(TerminalContext) as Terminal;
  // The first layout only measures the empty panes. With no height, Ink has nothing of it to paint.
  const [measured, setMeasured] = useState(false);
  useLayoutEffect(() => setMeasured(true), []);
  return (
    <Box height={measured ? height : 0}>
      <Box ref={mouse.screen} position="absolute" width={width} height={height} flexDirection="column">
        {opening ? (
          <UiProvider opening={opening}>
            <Debugging />
          </UiProvider>
        ) : (
          <Picker list={examples} onPick={(example) => setOpening(openExample(example))} />
        )}
      </Box>
    </Box>
  );
}

/** Needs a terminal on standard input and output. It ends the process when the user quits. */
export async function runTui(options: TuiOptions): Promise<never> {
  const [terminal, theme] = [new Terminal(options.mouse), themeOf(options)];
  setEllipsis(theme.marks.more);
  terminal.open();
  try {
    const app = (
      <ThemeContext value={theme}>
        <TerminalContext value={terminal}>
          <App {...options} />
        </TerminalContext>
      </ThemeContext>
    );
    // `debug` is the mode in which Ink hands over each frame whole, and at once.
    await render(app, { stdout: terminal.stdout, patchConsole: false, debug: true }).waitUntilExit();
  } finally {
    terminal.leave();
  }
  process.exit(0);
}
