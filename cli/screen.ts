// impdb debug, on a terminal. It is a bundle of its own, since Ink takes longer to load than all the rest.

import type { Program } from "../src/syntax/program.ts";
import { runTui } from "../tui/main.tsx";
import { listExamples, programToRun } from "./files.ts";
import { localeLacksUnicode, stdout, wantsColour } from "./output.ts";
import { type ReadOptions, subcommand } from "./subcommand.ts";

export interface ScreenOptions extends ReadOptions {
  readonly ascii?: boolean;
}

export const main = subcommand((file: string | undefined, { ascii, dialect, set }: ScreenOptions): Promise<number> => {
  // An example from the picker is in the dialect of its extension.
  const load = (path: string): Program => programToRun(path, { dialect: path === file ? dialect : undefined, set });
  return runTui({
    program: file === undefined ? undefined : load(file),
    load,
    examples: listExamples,
    colour: wantsColour(stdout),
    ascii: ascii === true || localeLacksUnicode(),
  });
});
