// impdb ast: the syntax tree.

import { optimize } from "../../src/analysis/optimize.ts";
import { outline, treeAsJson } from "../../src/syntax/outline.ts";
import { loadProgram } from "../files.ts";
import { stdout } from "../output.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface AstOptions extends ReadOptions {
  readonly json?: boolean;
  readonly optimize?: boolean;
}

export const main = subcommand((file: string, options: AstOptions): number => {
  const written = loadProgram(file, options.dialect);
  const program = options.optimize ? optimize(written) : written;
  if (!options.json) {
    stdout.lines(outline(program, program.body));
    return EXIT.ok;
  }
  stdout.write(`{"dialect":"${program.dialect.id}","body":[`);
  for (const [at, command] of program.body.entries()) {
    stdout.write((at > 0 ? "," : "") + JSON.stringify(treeAsJson(program.source, command)));
  }
  stdout.lines(["]}"]);
  return EXIT.ok;
});
