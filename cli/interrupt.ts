// Runs a long task so that Ctrl-C can stop it.

import { drive, type Pause, type Task } from "../src/entry/running.ts";

/** `rest` is called between slices. Interrupts are only listened for once the task proves long. */
export async function interruptibly<T>(
  task: Task<T>,
  rest?: () => void,
  pause: Pause = { requested: false },
): Promise<T> {
  const interrupt = (): void => {
    pause.requested = true;
  };
  let listening = false;
  try {
    return await drive(task, pause, () => {
      if (!listening) process.on("SIGINT", interrupt);
      listening = true;
      rest?.();
      return new Promise(setImmediate);
    });
  } finally {
    if (listening) process.off("SIGINT", interrupt);
  }
}
