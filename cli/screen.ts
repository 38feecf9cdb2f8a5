// impdb debug, on a terminal. It is a bundle of its own, since Ink takes longer to load than all the rest.

import { Refusal } from "../src/entry/language.ts";
import { inputTexts } from "../src/entry/session.ts";
import type { Example } from "../tui/components/picker.tsx";
import { runTui } from "../tui/main.tsx";
import type { OpenFile } from "../tui/state/ui.ts";
import { listExamples, loadProgram, loadWithInputs } from "./files.ts";
import { type OpeningOptions, openingFlag, openingOf } from "./opening.ts";
import { localeLacksUnicode, stdout, wantsColour } from "./output.ts";
import { type ReadOptions, subcommand } from "./subcommand.ts";

export interface ScreenOptions extends ReadOptions, OpeningOptions {
  readonly ascii?: boolean;
  readonly mouse?: boolean;
}

async function openFile(path: string, options: ScreenOptions): Promise<OpenFile> {
  const loaded = loadWithInputs(path, options);
  return { program: loaded.program, setup: await openingOf(loaded, options), load: () => loadProgram(path, options) };
}

function openExample({ path, summary }: Example, asked: ReadOptions): OpenFile {
  // It is in the dialect of its extension.
  const options = { ...asked, dialect: undefined };
  const { program, inputs } = loadWithInputs(path, options);
  return { program, setup: inputTexts(inputs), load: () => loadProgram(path, options), advice: summary };
}

export const main = subcommand(async (file: string | undefined, options: ScreenOptions): Promise<number> => {
  const flag = openingFlag(options);
  if (flag && file === undefined) throw new Refusal(`${flag} needs a file to apply to`);
  return runTui({
    opening: file === undefined ? undefined : await openFile(file, options),
    openExample: (example) => openExample(example, options),
    examples: listExamples,
    mouse: options.mouse !== false,
    colour: wantsColour(stdout),
    ascii: options.ascii === true || localeLacksUnicode(),
  });
});
