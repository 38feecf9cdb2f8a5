// impdb dap: the debug adapter, on standard input and output or on a local port.

import { type AddressInfo, createServer } from "node:net";
import { serve } from "../../adapter/serve.ts";
import { Refusal } from "../../src/entry/language.ts";
import { loadProgram } from "../files.ts";
import { stderr } from "../output.ts";
import { complain, EXIT, subcommand } from "../subcommand.ts";

/** Whoever connects can read the user's files, so only this machine may. */
const HOST = "127.0.0.1";

export const main = subcommand(async ({ port }: { readonly port?: number }): Promise<number> => {
  if (port === undefined) {
    const code = await serve(process.stdin, process.stdout, loadProgram).then(() => EXIT.ok, complain);
    process.exit(code);
  }
  const server = createServer({ noDelay: true }, (socket) => {
    serve(socket, socket, loadProgram)
      .catch(complain)
      .finally(() => socket.destroy());
  });
  return new Promise((_, reject) => {
    server.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      reject(new Refusal(`cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}`));
    });
    server.listen(port, HOST, () =>
      stderr.lines([`impdb: listening on ${HOST}:${(server.address() as AddressInfo).port}`]),
    );
  });
});
