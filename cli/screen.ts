// impdb debug, on a terminal. It is a bundle of its own, since Ink takes longer to load than all the rest.

import type { Program } from "../src/syntax/program.ts";
import { runTui } from "../tui/main.tsx";
import type { Opening } from "../tui/state/ui.ts";
import { listExamples, programToRun } from "./files.ts";
import { localeLacksUnicode, stdout, wantsColour } from "./output.ts";
import { type ReadOptions, subcommand } from "./subcommand.ts";

export interface ScreenOptions extends ReadOptions {
  readonly ascii?: boolean;
}

export const main = subcommand((file: string | undefined, { ascii, dialect, set }: ScreenOptions): Promise<number> => {
  const open = (path: string, options: ReadOptions): Opening => {
    const load = (): Program => programToRun(path, options);
    return { load, program: load() };
  };
  return runTui({
    opening: file === undefined ? undefined : open(file, { dialect, set }),
    // An example is in the dialect of its extension.
    openExample: ({ path }) => open(path, { set }),
    examples: listExamples,
    colour: wantsColour(stdout),
    ascii: ascii === true || localeLacksUnicode(),
  });
});
