// The terminal as components see it: its size, and its input.

import { createContext, useContext, useLayoutEffect } from "react";
import type { Input } from "./input.ts";
import type { Size, Terminal } from "./terminal.ts";

export const ScreenContext = createContext<Size>({ width: 80, height: 23 });

export interface Screen extends Size {
  /** Too narrow for panes side by side. */
  readonly slim: boolean;
}

export function useScreen(): Screen {
  const { width, height } = useContext(ScreenContext);
  return { width, height, slim: width < 72 };
}

/** One component at a time has the keyboard. `receive` should be the same function on every render. */
export function useKeyboard(terminal: Terminal, receive: (input: Input) => void): void {
  useLayoutEffect(() => {
    terminal.listen(receive);
    return () => terminal.listen(undefined);
  }, [terminal, receive]);
}
