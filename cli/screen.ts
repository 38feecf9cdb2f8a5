// impdb debug, on a terminal. It is a bundle of its own, since Ink takes longer to load than all the rest.

import { inputTexts } from "../src/session/inputs.ts";
import { runTui } from "../tui/main.tsx";
import type { OpenFile } from "../tui/state/ui.ts";
import { listExamples, loadProgram, loadWithInputs } from "./files.ts";
import { localeLacksUnicode, stdout, wantsColour } from "./output.ts";
import { type ReadOptions, subcommand } from "./subcommand.ts";

export interface ScreenOptions extends ReadOptions {
  readonly ascii?: boolean;
}

export const main = subcommand((file: string | undefined, { ascii, ...options }: ScreenOptions): Promise<number> => {
  const open = (path: string, options: ReadOptions): OpenFile => {
    const { program, inputs } = loadWithInputs(path, options);
    return { program, setup: inputTexts(inputs), load: () => loadProgram(path, options) };
  };
  return runTui({
    opening: file === undefined ? undefined : open(file, options),
    // An example is in the dialect of its extension.
    openExample: ({ path, summary }) => ({ ...open(path, { ...options, dialect: undefined }), advice: summary }),
    examples: listExamples,
    colour: wantsColour(stdout),
    ascii: ascii === true || localeLacksUnicode(),
  });
});
