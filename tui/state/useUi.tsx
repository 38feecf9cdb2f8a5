// Ties the state to React: keys go in, and whatever uses it is rendered again after each change.

import { useApp } from "ink";
import { createContext, type ReactElement, type ReactNode, use, useState, useSyncExternalStore } from "react";
import { type StopView, viewStop } from "../../src/entry/debugging.ts";
import { useListener } from "../terminal/hooks.ts";
import { Controller } from "./controller.ts";
import { type OpenFile, Ui } from "./ui.ts";

interface Frame {
  readonly ui: Ui;
  readonly stop: StopView;
}

interface Props {
  readonly opening: OpenFile;
  readonly children: ReactNode;
}

const FrameContext = createContext<Frame | undefined>(undefined);

/** The state lives outside React, because each key of a chunk has to see what the one before it did. */
export function UiProvider({ opening, children }: Props): ReactElement {
  const { exit } = useApp();
  const [ui] = useState(() => new Ui(opening, () => exit()));
  const [controller] = useState(() => new Controller(ui));
  useSyncExternalStore(controller.frames.subscribe, controller.frames.version);
  useListener(controller.press);
  return <FrameContext value={{ ui, stop: viewStop(ui.debug) }}>{children}</FrameContext>;
}

export function useUi(): Ui {
  return (use(FrameContext) as Frame).ui;
}

export function useStop(): StopView {
  return (use(FrameContext) as Frame).stop;
}
