// impdb check: errors and warnings, without running.

import { diagnose } from "../../src/analysis/warnings.ts";
import { counted, printable } from "../../src/source/text.ts";
import { parseFile } from "../files.ts";
import { report, stdout } from "../output.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

export const main = subcommand((files: readonly string[], { dialect }: ReadOptions): number =>
  files.reduce((worst: number, file) => Math.max(worst, check(file, dialect)), EXIT.ok),
);

function check(file: string, dialect: string | undefined): number {
  try {
    const parsed = parseFile(file, dialect);
    const diagnostics = diagnose(parsed);
    report(diagnostics);
    const verdict = diagnostics.length === 0 ? "ok" : counted(diagnostics.length, parsed.ok ? "warning" : "error");
    stdout.lines([`${printable(file)}: ${verdict} (${(parsed.ok ? parsed.program : parsed).dialect.name})`]);
    return parsed.ok ? EXIT.ok : EXIT.wrongProgram;
  } catch (thrown) {
    return complain(thrown);
  }
}
