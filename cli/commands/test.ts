// impdb test: looks for an input that breaks each program, and says how to debug it.

import { resolve } from "node:path";
import { counted, dialectById, grouped, printable, Refusal } from "../../src/entry/language.ts";
import { wordTest } from "../../src/entry/testing.ts";
import { loadSpec } from "../files.ts";
import { stderr } from "../output.ts";
import { type OutputOptions, withOutput } from "../outputFile.ts";
import { EXIT, subcommand } from "../subcommand.ts";
import { Batch, type BatchOptions } from "../testing/batch.ts";
import { REPORTS, type Report, type ReportFormat, type Tested } from "../testing/reports.ts";
import { findSubmissions, isHandedIn, mayBeProgram, type Submission, someOf } from "../testing/submissions.ts";

interface Options extends BatchOptions, OutputOptions {
  readonly format: ReportFormat;
}

interface Ending {
  readonly exitCode: number;
  /** Whether the results may take the place of earlier ones. */
  readonly hasResults: boolean;
}

export const main = subcommand(async (paths: readonly string[], options: Options): Promise<number> => {
  // An unknown dialect is a slip in the command, and must not become every file's result.
  if (options.dialect !== undefined) dialectById(options.dialect);
  const spec = options.spec === undefined ? undefined : loadSpec(options.spec);
  const { found, leftOut } = findSubmissions(paths, options.spec);
  if (options.output !== undefined && isHandedIn(options.output, paths)) {
    throw new Refusal(
      `${options.output} may be a student's work, so it is left alone; choose another file with --output`,
    );
  }
  const others = leftOut.filter((path) => options.output === undefined || resolve(path) !== resolve(options.output));
  if (others.length > 0) {
    stderr.lines([printable(`impdb: left out ${counted(others.length, "other file")}: ${someOf(others)}`)]);
  }
  const batch = new Batch(options, spec, found.length, found.length === 1 && found[0]?.path === paths[0]);
  const faulty = await batch.testSpec();
  if (faulty) return blameSpec(faulty);
  const { exitCode } = await withOutput(
    options,
    [...found.map(({ path }) => path), ...leftOut.filter(mayBeProgram), options.spec],
    (out) => testEach(found, batch, REPORTS[options.format](out, options)),
    ({ hasResults }) => hasResults,
  );
  return exitCode;
});

async function testEach(submissions: readonly Submission[], batch: Batch, results: Report): Promise<Ending> {
  let ending: Ending = { exitCode: EXIT.ok, hasResults: true };
  for (const [at, submission] of submissions.entries()) {
    const tested = await batch.test(submission, at);
    const { file, result } = tested;
    if (result.kind === "faulty-reference") {
      ending = { exitCode: blameSpec(tested), hasResults: false };
      break;
    }
    const unfinished = "coverage" in result && result.coverage.extent === "paused";
    if (!unfinished) results.add(tested);
    if (result.kind !== "passed") ending = { exitCode: EXIT.wrongProgram, hasResults: true };
    if (!batch.signal) continue;
    const known = unfinished ? [`${file} ${wordTest(result, tested.source).summary}`] : [];
    const done = unfinished ? at : at + 1;
    const count = `${grouped(done)} of ${counted(submissions.length, "file")}`;
    stderr.lines([...known, `impdb: interrupted after ${count}`].map(printable));
    ending = { exitCode: batch.signal === "SIGTERM" ? EXIT.terminated : EXIT.interrupted, hasResults: done > 0 };
    break;
  }
  results.end();
  return ending;
}

/** Tells how the spec's own solution fails, and gives the exit code. */
function blameSpec({ file, result, source, command }: Tested): number {
  const { summary, details } = wordTest(result, source);
  const indented = [...details, `debug it: ${command}`].map((line) => `  ${line}`);
  stderr.lines([`impdb: ${file}: ${summary}`, ...indented].map(printable));
  return EXIT.wrongUsage;
}
