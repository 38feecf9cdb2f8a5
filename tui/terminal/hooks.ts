// The terminal as components see it: its size, and its input.

import { useStdout } from "ink";
import { useLayoutEffect, useRef, useSyncExternalStore } from "react";
import type { Input } from "./input.ts";
import type { Size, Terminal } from "./terminal.ts";

/** The room that there is to draw in. It also has the frame drawn again whenever the screen has been wiped. */
export function useScreenSize(terminal: Terminal): Size {
  const size = useSyncExternalStore(terminal.onWipe, () => terminal.size);
  const first = useRef(size);
  const { write } = useStdout();
  useLayoutEffect(() => {
    // Ink skips a frame that is the same as the last, except after something else has been written.
    if (size !== first.current) write("");
  }, [size, write]);
  return size;
}

/** One component at a time has the keyboard. `receive` should be the same function on every render. */
export function useKeyboard(terminal: Terminal, receive: (input: Input) => void): void {
  useLayoutEffect(() => {
    terminal.listen(receive);
    return () => terminal.listen(undefined);
  }, [terminal, receive]);
}
