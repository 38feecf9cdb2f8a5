// Puts a test's result into words. They never say that a program is correct, only what was tried.

import type { Inputs, InputValue } from "../inputs/given.ts";
import { tidy } from "../reduction/quote.ts";
import { type Diagnostic, labelledMessage } from "../source/diagnostic.ts";
import { type Controls, FLAGS, wordHint } from "../source/hint.ts";
import { lineOf, lineSpan, type Source, textAt } from "../source/source.ts";
import { counted, grouped, listed, oneLine } from "../source/text.ts";
import { spellInt } from "../values/integer.ts";
import type { Cases, Coverage, FailingRun, ProofStart, TestResult } from "./result.ts";
import { isList } from "./space.ts";

interface TestWords {
  /** It can follow the file's name. */
  readonly summary: string;
  readonly details: readonly string[];
}

const SHOWN_CELLS = 20;
const SHOWN_LINES = 6;
const SHOWN_TEXT = 72;

/** `source` is the tested program's: a place in any other file is given with that file's name. */
export function wordTest(result: TestResult, source: Source, controls: Controls = FLAGS): TestWords {
  const { summary, details } = wordVerdict(result, source, controls);
  return { summary, details: [...details, ...(result.cases ? [wordCases(result.cases, source)] : [])] };
}

function wordCases({ passed, of, missed, source }: Cases, tested: Source): string {
  const count = `it passes ${grouped(passed)} of ${counted(of, "case")}`;
  if (missed.length === 0) return count;
  const file = source === tested ? "" : ` of ${source.name}`;
  return `${count}, and not ${missed.length > 1 ? "those" : "the one"} on ${wordLines(missed)}${file}`;
}

function wordVerdict(result: TestResult, source: Source, controls: Controls): TestWords {
  switch (result.kind) {
    case "passed":
      return wordCoverage(result.tried, result.coverage, controls);
    case "undecided": {
      const { failure, coverage, tried } = result;
      const input = wordInputs(failure.inputs);
      const count = coverage.undecided?.count ?? 1;
      const share = `${grouped(count)} of ${counted(tried, "input")} ${count === 1 ? "is" : "are"} undecided`;
      const details = [...wordError(failure.error, source, controls), ...(tried > 1 ? [share] : [])];
      return { summary: `is undecided${input && ` on ${input}`}`, details: [...details, ...ifSlow(failure, controls)] };
    }
    case "failed":
      return wordFailure(result.failure, source, controls);
    case "untestable":
      return { summary: "cannot be tested", details: wordError(result.error, source, controls) };
    case "faulty-reference": {
      const { summary, details } = wordFailure(result.failure, source, controls);
      return {
        summary: `the reference solution itself ${summary}`,
        details: [...details, ...ifSlow(result.failure, controls)],
      };
    }
  }
}

function ifSlow({ outOfSteps, error }: FailingRun, controls: Controls): string[] {
  return outOfSteps && error.kind === "limit" ? [`if it is only slow, use ${controls({ kind: "max-steps" })}`] : [];
}

/** As in `a = [0], x = 1`. It is empty for a program that has no inputs. */
export function wordInputs({ given, read }: Inputs): string {
  const all = [...given].map(([name, value]) => `${oneLine(name, 40)} = ${wordValue(value)}`);
  const values = all.length > SHOWN_CELLS ? [...all.slice(0, SHOWN_CELLS), "…"] : all;
  return [...values, ...(read.length > 0 ? [`reading ${wordValue(read).slice(1, -1)}`] : [])].join(", ");
}

function wordValue(value: InputValue): string {
  if (!isList(value)) return typeof value === "boolean" ? `${value}` : spellInt(value);
  return `[${[...value.slice(0, SHOWN_CELLS).map(spellInt), ...(value.length > SHOWN_CELLS ? ["…"] : [])].join(", ")}]`;
}

function wordFailure({ inputs, edit, error }: FailingRun, source: Source, controls: Controls): TestWords {
  const input = wordInputs(inputs);
  const details = wordError(error, source, controls);
  if (!edit) return { summary: input ? `fails on ${input}` : "fails", details };
  const state = wordInputs({ given: edit.values, read: [] });
  return { summary: `fails from the state ${state}${input && `, on the input ${input}`}`, details };
}

/** A wrong result shows only at the end, so to name the last line would blame it. */
export function hasPlace({ kind, span }: Diagnostic): boolean {
  return kind !== "wrong-result" && span.end > 0;
}

function wordError(error: Diagnostic, tested: Source, controls: Controls): string[] {
  const { source, span, notes = [], hint } = error;
  const line = lineOf(source, span);
  const isPlaced = hasPlace(error);
  const text = isPlaced && oneLine(tidy(textAt(source, lineSpan(source, line))), SHOWN_TEXT);
  return [
    isPlaced ? labelledMessage({ ...error, notes: undefined }) : error.message,
    ...notes.map((note) => `  ${note}`),
    ...(text ? [`${source === tested ? "" : `${source.name}, `}line ${line}: ${text}`] : []),
    ...(hint ? [`hint: ${wordHint(hint, controls)}`] : []),
  ];
}

function wordCoverage(tried: number, coverage: Coverage, controls: Controls): TestWords {
  const { hasInputs, hasClaims, undecided, starts } = coverage;
  const details = coverage.unknownNames.map((name) => `${oneLine(name, 40)} is set, but the program has no such name`);
  if (undecided) {
    const { count, smallest } = undecided;
    const input = wordInputs(smallest.inputs);
    const { message, notes = [] } = smallest.error;
    const reasons = [message, ...notes, ...ifSlow(smallest, controls)];
    details.push(`${grouped(count)} of them ${count === 1 ? "is" : "are"} undecided${input && `, such as ${input}`}:`);
    details.push(...reasons.map((reason) => `  ${reason}`));
  }
  details.push(...wordStarts(starts));
  if (!hasInputs)
    details.push(
      `to have other values tried, name the inputs with a line such as \`@input ${oneLine(coverage.data ?? "n", 40)}\``,
    );
  if (!hasClaims) {
    details.push("only errors and endless loops were looked for; a line `@ensures CONDITION` would check the result");
  }
  return { summary: [wordExtent(tried, coverage), ...wordNeverRan(coverage)].join("; "), details };
}

function wordStarts(starts: readonly ProofStart[]): string[] {
  const loops = starts
    .filter(({ kind }) => kind === "loop")
    .map(({ line, states }) => {
      const loop = `the loop on line ${line}`;
      if (states === undefined) return `${loop} has no invariant to start from`;
      if (states === 0) return `no state was found that meets the invariant of ${loop}`;
      return `${loop} was also started from ${counted(states, "state")} in which its invariant holds`;
    });
  const assertions = starts.filter(({ kind }) => kind === "assertion");
  const total = assertions.reduce((sum, { states = 0 }) => sum + states, 0);
  const untried = assertions.filter(({ states }) => states === 0).map(({ line }) => line);
  const leftOut = starts.filter(({ kind }) => kind === "left-out").map(({ line }) => line);
  const reason = "no other state is made for a procedure, a block's variable, or a loop whose test calls";
  return [
    ...loops,
    ...(leftOut.length > 0 ? [`only real runs checked what is claimed on ${wordLines(leftOut)}: ${reason}`] : []),
    ...(total > 0
      ? [`the assertions in braces were also started from ${counted(total, "state")} in which they hold`]
      : []),
    ...(untried.length > 0 ? [`no state was found to start from for an assertion on ${wordLines(untried)}`] : []),
  ];
}

function wordExtent(tried: number, { extent, hasInputs }: Coverage): string {
  const inputs = `no failure in ${counted(tried, "input")}`;
  switch (extent) {
    case "all":
      return hasInputs ? `${inputs}, and no other is allowed` : "no failure in its one run, as it has no inputs";
    case "64-bits":
      return `${inputs}, and no other that is allowed fits in 64 bits`;
    case "cases":
      return `no failure in ${counted(tried, "case")}, and the spec asks for no other input`;
    case "runs":
      return inputs;
    case "few":
      return `${inputs}; others that are allowed proved hard to find`;
    case "work":
      return `${inputs}; more would take too long`;
    case "paused":
      return `${inputs} so far`;
  }
}

function wordNeverRan({ neverRan }: Coverage): string[] {
  return [true, false].flatMap((whole) => {
    const lines = neverRan.filter((each) => each.whole === whole).map(({ line }) => line);
    return lines.length === 0 ? [] : `${whole ? "" : "part of "}${wordLines(lines)} never ran`;
  });
}

/** As in `lines 3 and 5`. */
function wordLines(numbers: readonly number[]): string {
  const lines = [...new Set(numbers)].map(String);
  const more = lines.length - SHOWN_LINES;
  const shown = more > 1 ? [...lines.slice(0, SHOWN_LINES), `${grouped(more)} more`] : lines;
  return `${lines.length === 1 ? "line" : "lines"} ${listed(shown, "and")}`;
}
