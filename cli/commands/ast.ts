// impdb ast: the syntax tree.

import { optimize, outline, treeAsJson } from "../../src/entry/language.ts";
import { loadProgram } from "../files.ts";
import { stdout } from "../output.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface AstOptions extends ReadOptions {
  readonly json?: boolean;
  readonly optimize?: boolean;
}

export const main = subcommand((file: string, options: AstOptions): number => {
  const written = loadProgram(file, options);
  const program = options.optimize ? optimize(written) : written;
  if (options.json) for (const piece of treeAsJson(program)) stdout.write(piece);
  stdout.lines(options.json ? [""] : outline(program, program.body));
  return EXIT.ok;
});
