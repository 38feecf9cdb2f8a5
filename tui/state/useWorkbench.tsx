// Ties a workbench to React: keys go in, and whatever uses it is rendered again after each change.

import { useApp } from "ink";
import { createContext, type ReactElement, type ReactNode, use, useState, useSyncExternalStore } from "react";
import { type StopView, viewStop } from "../../src/debugger/view.ts";
import type { Program } from "../../src/syntax/program.ts";
import { useKeyboard } from "../terminal/hooks.ts";
import { useTheme } from "../theme.ts";
import { Controller } from "./controller.ts";
import { type Surroundings, Workbench } from "./workbench.ts";

interface Frame {
  readonly bench: Workbench;
  readonly stop: StopView;
}

interface Props extends Pick<Surroundings, "load"> {
  readonly program: Program;
  readonly children: ReactNode;
}

const FrameContext = createContext<Frame | undefined>(undefined);

/** The state lives outside React, because each key of a chunk has to see what the one before it did. */
export function WorkbenchProvider({ program, load, children }: Props): ReactElement {
  const [{ exit }, { ascii }] = [useApp(), useTheme()];
  const [bench] = useState(() => new Workbench(program, { load, ascii, quit: () => exit() }));
  const [controller] = useState(() => new Controller(bench));
  useSyncExternalStore(bench.changes.subscribe, bench.changes.version);
  useKeyboard(controller.press);
  return <FrameContext value={{ bench, stop: viewStop(bench.session) }}>{children}</FrameContext>;
}

export function useWorkbench(): Workbench {
  return (use(FrameContext) as Frame).bench;
}

export function useStop(): StopView {
  return (use(FrameContext) as Frame).stop;
}
