// Opens the terminal UI: on a program, or on the list of examples.

import { render } from "ink";
import { type ReactElement, useState } from "react";
import type { Program } from "../src/syntax/program.ts";
import { Debugging } from "./components/debugging.tsx";
import { type Example, Picker } from "./components/picker.tsx";
import type { Surroundings } from "./state/workbench.ts";
import { setEllipsis } from "./terminal/cells.ts";
import { useScreenSize } from "./terminal/hooks.ts";
import { Terminal } from "./terminal/terminal.ts";
import { type Appearance, ThemeContext, themeOf } from "./theme.ts";

export interface TuiOptions extends Appearance {
  readonly program: Program | undefined;
  readonly load: Surroundings["load"];
  readonly examples: () => readonly Example[];
}

function App({ terminal, examples, load, ...options }: TuiOptions & { readonly terminal: Terminal }): ReactElement {
  const [program, setProgram] = useState(options.program);
  const size = useScreenSize(terminal);
  if (program) return <Debugging terminal={terminal} size={size} program={program} load={load} />;
  return <Picker terminal={terminal} size={size} list={examples} onPick={({ path }) => setProgram(load(path))} />;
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
    // Keys and play set the pace of frames, so Ink need not hold any back.
    await render(app, { stdout: terminal.stdout, patchConsole: false, maxFps: 1000 }).waitUntilExit();
  } finally {
    terminal.leave();
  }
  process.exit(0);
}
