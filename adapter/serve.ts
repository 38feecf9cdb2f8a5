// Serves one client over any pair of streams.

import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { Connection } from "./connection.ts";
import { frame, readMessages } from "./frames.ts";
import type { Load } from "./programFile.ts";

/** Resolves when the client has left or died. Rejects with a `Refusal` if it breaks the framing. */
export async function serve(input: Readable, output: Writable, load: Load): Promise<void> {
  // A run waits for a slow client, so that log messages cannot pile up.
  const rest = async (): Promise<void> => {
    if (output.writableNeedDrain) await once(output, "drain").catch(() => undefined);
    await new Promise(setImmediate);
  };
  const connection = new Connection(load, rest);
  connection.onDidSendMessage((message) => output.write(frame(message)));
  output.on("error", () => input.destroy());
  try {
    for await (const message of readMessages(input.iterator({ destroyOnReturn: false }))) {
      if (!(await connection.receive(message))) break;
    }
  } catch (thrown) {
    // A broken connection is the client's way of leaving.
    if (!(thrown as NodeJS.ErrnoException).code) throw thrown;
  } finally {
    connection.close();
    if (output.writable) await new Promise((done) => output.write("", done));
  }
}
