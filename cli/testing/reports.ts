// Writes the results of `impdb test` as text, JSON or CSV, each file's as soon as it is known.

import { csvLine } from "../../src/entry/explaining.ts";
import {
  aligned,
  counted,
  type Diagnostic,
  grouped,
  lineOf,
  printable,
  type Source,
  summarize,
} from "../../src/entry/language.ts";
import {
  hasPlace,
  jsonTest,
  jsonWithSuspects,
  type Suspects,
  type TestResult,
  wordInputs,
  wordSuspects,
  wordTest,
} from "../../src/entry/testing.ts";
import type { Channel } from "../output.ts";

export interface Tested {
  readonly file: string;
  readonly source: Source;
  readonly result: TestResult;
  /** What `impdb run` would warn of on the failing input, which may well be the failure's cause. */
  readonly warnings?: readonly Diagnostic[];
  readonly suspects?: Suspects | undefined;
  /** The command that debugs its failure. */
  readonly command?: string;
  /** The command that checks its proof, if it has one that was not checked. */
  readonly proof?: string;
}

export interface Report {
  readonly add: (tested: Tested) => void;
  readonly end: () => void;
}

export type ReportFormat = "text" | "json" | "csv";

export interface ReportOptions {
  readonly suspects?: boolean;
  readonly showChange?: boolean;
}

export const REPORTS: Readonly<Record<ReportFormat, (out: Channel, options: ReportOptions) => Report>> = {
  text,
  json,
  csv,
};

function textLines(
  { file, source, result, warnings = [], suspects, command, proof }: Tested,
  options: ReportOptions,
): string[] {
  const { summary, details } = wordTest(result, source);
  const counts = result.kind === "failed" && result.shrunk !== undefined && wordInputs(result.failure.inputs) !== "";
  const found = counts
    ? `      (${result.shrunk ? "shrunk from " : ""}input ${grouped(result.tried)} of those tried)`
    : "";
  const warned = warnings.map((each) => `warning, line ${lineOf(each.source, each.span)}: ${summarize(each)}`);
  const rest = [
    ...details,
    ...warned,
    ...(suspects ? wordSuspects(suspects, options.showChange ? source : undefined) : []),
    ...(command ? [`debug it: ${command}`] : []),
    ...(proof ? [`check the proof: ${proof}`] : []),
  ];
  return [`${file} ${summary}${found}`, ...rest.map((line) => `  ${line}`)].map(printable);
}

function text(out: Channel, options: ReportOptions): Report {
  const groups = new Map<string, string[]>();
  let [count, failed, undecided] = [0, 0, 0];
  return {
    add(tested) {
      out.lines(textLines(tested, options));
      const group = groupOf(tested);
      if (!groups.has(group)) groups.set(group, []);
      const line = tested.suspects?.found[0]?.line;
      const open = tested.result.kind === "passed" && tested.result.coverage.undecided?.count;
      const remark = line ? ` (line ${line})` : open ? ` (${counted(open, "input")} undecided)` : "";
      groups.get(group)?.push(printable(tested.file) + remark);
      count++;
      if (tested.result.kind === "undecided") undecided++;
      else if (tested.result.kind !== "passed") failed++;
    },
    end() {
      if (count < 2) return;
      const place = (group: string): number => (group === NO_FAILURE ? 0 : (groups.get(group)?.length ?? 0));
      const rows = [...groups].sort(([a], [b]) => place(b) - place(a));
      const width = Math.max("Files".length, grouped(count).length);
      const table = aligned(
        [
          [`${"Files".padStart(width)}  Result`, "Which"],
          ...rows.map(
            ([group, files]) => [`${grouped(files.length).padStart(width)}  ${group}`, files.join(", ")] as const,
          ),
        ],
        WIDEST_GROUP,
      );
      const others = undecided > 0 ? `, and ${grouped(undecided)} ${undecided === 1 ? "is" : "are"} undecided` : "";
      out.lines([
        "",
        `${grouped(failed)} of ${counted(count, "file")} ${failed === 1 ? "fails" : "fail"}${others}`,
        "",
        ...table,
      ]);
    },
  };
}

const NO_FAILURE = "no failure";
const WIDEST_GROUP = 50;

function groupOf({ result, source }: Tested): string {
  if (result.kind === "passed") return NO_FAILURE;
  if (result.kind === "failed" && result.failure.edit) return "the proof does not hold";
  return printable(
    result.kind === "untestable" ? `cannot be tested (${result.error.kind})` : wordTest(result, source).summary,
  );
}

function json(out: Channel): Report {
  let count = 0;
  return {
    add({ file, source, result, suspects, command = null }) {
      const { failure, ...rest } = jsonWithSuspects(result, source, suspects);
      out.write(
        `${count++ === 0 ? "[" : ","}${JSON.stringify({ file, ...rest, failure: failure && { ...failure, command } })}`,
      );
    },
    end: () => out.lines([count === 0 ? "[]" : "]"]),
  };
}

function csv(out: Channel, options: ReportOptions): Report {
  const write = (row: readonly string[]): void => out.lines([csvLine(row.map(printable))]);
  write([
    "file",
    "verdict",
    "tried",
    "undecided",
    "kind",
    "input",
    "line",
    "message",
    "command",
    "cases_passed",
    "cases_of",
    ...(options.suspects ? ["suspect"] : []),
  ]);
  return {
    add({ file, source, result, suspects, command = "" }) {
      const { verdict, tried, failure, coverage, cases } = jsonTest(result);
      const run = "failure" in result ? result.failure : undefined;
      const error = result.kind === "untestable" ? result.error : run?.error;
      const line = error?.source === source && hasPlace(error) ? `${failure?.line}` : "";
      const { summary, details } = wordTest(result, source);
      const message = error ? summarize(error) : [summary, ...details.map((detail) => detail.trim())].join("; ");
      const about = [error?.kind ?? "", run ? wordInputs(run.inputs) : "", line, message];
      write([
        file,
        verdict,
        `${tried}`,
        `${coverage?.undecided ?? ""}`,
        ...about,
        command,
        `${cases?.passed ?? ""}`,
        `${cases?.of ?? ""}`,
        ...(options.suspects ? [`${suspects?.found[0]?.line ?? ""}`] : []),
      ]);
    },
    end: () => undefined,
  };
}
