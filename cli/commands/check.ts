// impdb check: errors and warnings, without running.

import {
  counted,
  type Diagnostic,
  diagnose,
  jsonDiagnostic,
  type Parsed,
  printable,
  readInputs,
  renderLine,
} from "../../src/entry/language.ts";
import { parseFile } from "../files.ts";
import { report, stdout } from "../output.ts";
import { complain, EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface CheckOptions extends ReadOptions {
  readonly format: "text" | "line" | "json";
}

export const main = subcommand((files: readonly string[], options: CheckOptions): number => {
  const { format } = options;
  const found: (readonly Diagnostic[])[] = [];
  let worst: number = EXIT.ok;
  for (const file of files) {
    try {
      const parsed = parseFile(file, options);
      const diagnostics = diagnose(parsed, parsed.ok ? readInputs(parsed.program, options) : undefined);
      if (format === "text") tell(file, parsed, diagnostics);
      else if (format === "line") stdout.lines(diagnostics.map((each) => renderLine(each)));
      else found.push(diagnostics);
      if (!parsed.ok) worst = Math.max(worst, EXIT.wrongProgram);
    } catch (thrown) {
      worst = Math.max(worst, complain(thrown));
    }
  }
  if (format === "json") stdout.lines([JSON.stringify(found.flat().map(asJson))]);
  return worst;
});

function tell(file: string, parsed: Parsed, diagnostics: readonly Diagnostic[]): void {
  report(diagnostics);
  const verdict = diagnostics.length === 0 ? "ok" : counted(diagnostics.length, parsed.ok ? "warning" : "error");
  stdout.lines([`${printable(file)}: ${verdict} (${(parsed.ok ? parsed.program : parsed).dialect.name})`]);
}

function asJson(diagnostic: Diagnostic): object {
  return { file: diagnostic.source.name, severity: diagnostic.severity, ...jsonDiagnostic(diagnostic) };
}
