// The terminal as components see it: its size, and its input.

import { createContext, use, useLayoutEffect, useSyncExternalStore } from "react";
import type { Listener, Size, Terminal } from "./terminal.ts";

export const TerminalContext = createContext<Terminal | undefined>(undefined);

interface Screen extends Size {
  /** Too narrow for panes side by side. */
  readonly slim: boolean;
}

export function useScreen(): Screen {
  const terminal = use(TerminalContext) as Terminal;
  const { width, height } = useSyncExternalStore(terminal.wipes.subscribe, () => terminal.size);
  return { width, height, slim: width < 72 };
}

/** One component at a time takes the input. `receive` should be the same function on every render. */
export function useListener(receive: Listener): void {
  const terminal = use(TerminalContext) as Terminal;
  useLayoutEffect(() => {
    terminal.listen(receive);
    return () => terminal.listen(undefined);
  }, [terminal, receive]);
}
