// Ties a workbench to React: keys go in, and the screen is rendered again after each change.

import { useApp } from "ink";
import { useState, useSyncExternalStore } from "react";
import type { Program } from "../../src/syntax/program.ts";
import { useKeyboard } from "../terminal/hooks.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { useTheme } from "../theme.ts";
import { Controller } from "./controller.ts";
import { type Surroundings, Workbench } from "./workbench.ts";

/** The state lives outside React, because each key of a chunk has to see what the one before it did. */
export function useWorkbench(terminal: Terminal, program: Program, load: Surroundings["load"]): Workbench {
  const { exit } = useApp();
  const { ascii } = useTheme();
  const [bench] = useState(() => new Workbench(program, { load, ascii, quit: () => exit() }));
  const [controller] = useState(() => new Controller(bench));
  useSyncExternalStore(bench.changes.subscribe, bench.changes.version);
  useKeyboard(terminal, controller.press);
  return bench;
}
