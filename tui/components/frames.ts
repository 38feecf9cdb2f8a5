// Shares the screen out among the panes. Each has to know its size before it renders, to render only what shows.

import type { Workbench } from "../state/workbench.ts";
import type { Size } from "../terminal/terminal.ts";
import { rowsOf } from "./consolePane.tsx";
import type { Frame } from "./pane.tsx";
import { naturalWidth } from "./useCodeWindow.ts";

export interface Frames extends Readonly<Record<"code" | "memory" | "console", Frame>> {
  /** The console is always there, under the code. Otherwise it opens under both panes, when it has news. */
  readonly roomy: boolean;
}

const ROOMY_HEIGHT = 32;
const CONSOLE_HEIGHT = 9;

/** Too narrow for panes side by side. */
export function isSlim({ width }: Size): boolean {
  return width < 72;
}

export function framesOf(bench: Workbench, size: Size): Frames {
  const { width, height } = size;
  // The memory keeps at least as much of the width as its pictures need.
  const left = Math.round(Math.max(width * 0.4, Math.min(naturalWidth(bench) + 2, width * 0.52)));
  if (!isSlim(size) && height >= ROOMY_HEIGHT) {
    return {
      roomy: true,
      code: { width: left, height: height - CONSOLE_HEIGHT },
      console: { width: left, height: CONSOLE_HEIGHT },
      memory: { width: width - left, height },
    };
  }
  const news = rowsOf(bench, width).length;
  const console = { width, height: news && Math.min(news + 1, Math.max(2, height >> 1)), slim: true };
  const rest = height - console.height;
  const upper = Math.round(rest * (bench.session.error ? 0.7 : bench.focus === "code" ? 0.5 : 0.3));
  const panes = isSlim(size)
    ? { code: { width, height: upper, slim: true }, memory: { width, height: rest - upper, slim: true } }
    : { code: { width: left, height: rest }, memory: { width: width - left, height: rest } };
  return { roomy: false, console, ...panes };
}
