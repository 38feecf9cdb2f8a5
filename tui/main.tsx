// Opens the terminal UI: on a program, or on the list of examples.

import { Box, render } from "ink";
import { type ReactElement, useLayoutEffect, useState, useSyncExternalStore } from "react";
import type { Program } from "../src/syntax/program.ts";
import { Debugging } from "./components/debugging.tsx";
import { type Example, Picker } from "./components/picker.tsx";
import type { Surroundings } from "./state/workbench.ts";
import { setEllipsis } from "./terminal/cells.ts";
import { ScreenContext } from "./terminal/hooks.ts";
import { Terminal } from "./terminal/terminal.ts";
import { type Appearance, ThemeContext, themeOf } from "./theme.ts";

export interface TuiOptions extends Appearance {
  readonly program: Program | undefined;
  readonly load: Surroundings["load"];
  readonly examples: () => readonly Example[];
}

function App({ terminal, examples, load, ...options }: TuiOptions & { readonly terminal: Terminal }): ReactElement {
  const [program, setProgram] = useState(options.program);
  const size = useSyncExternalStore(terminal.wipes.subscribe, () => terminal.size);
  // The first layout only measures the empty panes. With no height, Ink has nothing of it to paint.
  const [measured, setMeasured] = useState(false);
  useLayoutEffect(() => setMeasured(true), []);
  return (
    <ScreenContext value={size}>
      <Box height={measured ? size.height : 0}>
        <Box position="absolute" {...size} flexDirection="column">
          {program ? (
            <Debugging terminal={terminal} program={program} load={load} />
          ) : (
            <Picker terminal={terminal} list={examples} onPick={({ path }) => setProgram(load(path))} />
          )}
        </Box>
      </Box>
    </ScreenContext>
  );
}

/** Needs a terminal on standard input and output. It ends the process when the user quits. */
export async function runTui(options: TuiOptions): Promise<never> {
  const [terminal, theme] = [new Terminal(), themeOf(options)];
  setEllipsis(theme.marks.more);
  terminal.open();
  try {
    const app = (
      <ThemeContext value={theme}>
        <App terminal={terminal} {...options} />
      </ThemeContext>
    );
    // `debug` is the mode in which Ink hands over each frame whole, and at once.
    await render(app, { stdout: terminal.stdout, patchConsole: false, debug: true }).waitUntilExit();
  } finally {
    terminal.leave();
  }
  process.exit(0);
}
