// impdb test: looks for an input that breaks each program, and says how to debug it.

import { counted, dialectById, grouped, printable } from "../../src/entry/language.ts";
import { wordTest } from "../../src/entry/testing.ts";
import { loadSpec } from "../files.ts";
import { stderr } from "../output.ts";
import { type OutputOptions, openOutput } from "../outputFile.ts";
import { EXIT, subcommand } from "../subcommand.ts";
import { Batch, type BatchOptions } from "../testing/batch.ts";
import { REPORTS, type ReportFormat, type Tested } from "../testing/reports.ts";
import { findSubmissions } from "../testing/submissions.ts";

interface Options extends BatchOptions, OutputOptions {
  readonly format: ReportFormat;
}

const SHOWN_LEFT_OUT = 3;

export const main = subcommand(async (paths: readonly string[], options: Options): Promise<number> => {
  // An unknown dialect is a slip in the command, and must not become every file's result.
  if (options.dialect !== undefined) dialectById(options.dialect);
  const spec = options.spec === undefined ? undefined : loadSpec(options.spec);
  const { files, leftOut } = findSubmissions(paths, [options.spec, options.output]);
  const results = REPORTS[options.format](openOutput(options.output, [...files, options.spec]));
  if (leftOut.length > 0) {
    const names = [...leftOut.slice(0, SHOWN_LEFT_OUT), ...(leftOut.length > SHOWN_LEFT_OUT ? ["…"] : [])];
    stderr.lines([
      printable(`impdb: left out ${counted(leftOut.length, "file")} not named like a program: ${names.join(", ")}`),
    ]);
  }

  const batch = new Batch(options, spec, files.length, files.length === 1 && files[0] === paths[0]);
  let exitCode: number = EXIT.ok;
  for (const [at, file] of files.entries()) {
    const tested = await batch.test(file, at);
    const { result } = tested;
    if (result.kind === "faulty-reference") {
      stderr.lines(faultyReference(tested, options.spec as string));
      exitCode = EXIT.wrongUsage;
      break;
    }
    const unfinished = result.kind === "passed" && result.coverage.extent === "paused";
    if (!unfinished) results.add(tested);
    if (result.kind !== "passed") exitCode = EXIT.wrongProgram;
    if (!batch.interrupted) continue;
    const known = unfinished ? [`${file} ${wordTest(result, tested.source).summary}`] : [];
    const count = `${grouped(unfinished ? at : at + 1)} of ${counted(files.length, "file")}`;
    stderr.lines([...known, `impdb: interrupted after ${count}`].map(printable));
    exitCode = EXIT.interrupted;
    break;
  }
  results.end();
  return exitCode;
});

function faultyReference({ result, source, command }: Tested, spec: string): string[] {
  const { summary, details } = wordTest(result, source);
  return [`impdb: ${spec}: ${summary}`, ...[...details, `debug it: ${command}`].map((line) => `  ${line}`)].map(
    printable,
  );
}
