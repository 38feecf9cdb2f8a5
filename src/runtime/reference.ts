// Compares the end of a run with that of a reference solution on the same inputs.

import { contractOf } from "../inputs/contract.ts";
import type { Inputs, InputValue } from "../inputs/given.ts";
import { type Diagnostic, Failure, type Wording } from "../source/diagnostic.ts";
import { counted, grouped, oneLine } from "../source/text.ts";
import { parseExpression } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { variablesIn } from "../syntax/walk.ts";
import { listedAt, zeros } from "../values/collection.ts";
import { firstDifference, sameListing } from "../values/functions.ts";
import { spellInt } from "../values/integer.ts";
import type { Slow } from "./claims/evaluation.ts";
import { type Aspect, blaming, type ClaimFailure, subjectAbout } from "./claims/failure.ts";
import type { Code, FinalState } from "./code.ts";
import { describe } from "./format.ts";
import { bindings, lookUp, type Start, type Value } from "./memory.ts";
import { type Line, latestLines, type Output, spellLine } from "./output.ts";
import { asInput, programInputs } from "./programInputs.ts";
import { cursorAt, Runner } from "./runner.ts";
import type { Run } from "./state.ts";
import type { Task } from "./task.ts";

/** Where a reference solution's run stopped. */
export interface Expected extends Run {
  /** It may have been paused, or have met the limit on steps, and then has not ended. */
  readonly ended: boolean;
  readonly error: Diagnostic | undefined;
}

const MAX_REFERENCE_STEPS = 1_000_000_000;

function* outcomeOf({ code, state }: Run): Task<Expected> {
  const cursor = cursorAt(state);
  const outcome = yield* new Runner(code).run(cursor, MAX_REFERENCE_STEPS);
  const ended = outcome === "ended" || (outcome === "arrived" && state.pc === code.instructions.length);
  return { code, state, ended, error: cursor.error };
}

/** The last check of a run, if its spec has commands. The reference runs once, however often the end is replayed. */
export function comparison(spec: Program, start: (program: Program, inputs: Inputs) => Run): Code["compare"] {
  if (spec.body.length === 0) return undefined;
  const known = new WeakMap<Start, Expected>();
  return function* (run): Slow<void> {
    const { memory } = run.state;
    let expected = known.get(memory.start);
    if (!expected || expected.state.memory.start.read.length !== memory.start.read.length) {
      const task = outcomeOf(start(spec, sameInputs(spec, memory.start)));
      let next = task.next();
      for (; !next.done; next = task.next()) yield;
      expected = next.value;
      known.set(memory.start, expected);
    }
    const error = referenceFault(expected) ?? wrongResult(run, expected);
    if (error) throw Failure.of(error);
  };
}

/** An input that is not given has the value that the program writes in, so the reference is given that. */
function sameInputs(spec: Program, start: Start): Inputs {
  const given = new Map<string, InputValue>();
  for (const { name, type } of programInputs(spec)) {
    const first = lookUp(start.first(), name);
    given.set(name, first === undefined ? (type === "int" ? 0 : type === "bool" ? false : []) : asInput(first));
  }
  for (const [name, value] of start.given) given.set(name, asInput(value));
  return { given, read: start.read };
}

export function referenceFault({ code, state, ended, error }: Expected): Diagnostic | undefined {
  if (ended && !error) return undefined;
  const { source, body } = code.program;
  const span = code.instructions[state.pc]?.span ?? body[0]?.span ?? { start: 0, end: 0 };
  const fault: Diagnostic = error
    ? { ...error, message: `the reference solution fails on these inputs: ${error.message}` }
    : {
        severity: "error",
        kind: "limit",
        source,
        span,
        message: `the reference solution has not ended after ${counted(state.steps, "step")}`,
      };
  return blaming(fault, { ofReference: true });
}

/** The names to compare. With no `@output`, that is all of the reference's, unless it has printed something. */
export function outputNames(program: Program, { code, state }: Expected): string[] {
  const named = [...contractOf(code.program).outputs, ...(program.contract?.outputs ?? [])].map(({ name }) => name);
  if (named.length > 0 || state.output.count > 0) return [...new Set(named)];
  return bindings(state.memory).map(({ name }) => name);
}

/** Both runs have ended without an error. */
export function wrongResult(run: FinalState, expected: Expected): Diagnostic | undefined {
  const { program } = run.code;
  const files = [expected.code.program, program];
  for (const name of outputNames(program, expected)) {
    const difference = valueDifference(name, run, expected);
    if (!difference) continue;
    const [named] = files.flatMap(({ source, contract }) =>
      (contract?.outputs ?? []).flatMap((use) =>
        use.name === name ? { source, span: use.span, label: "compared at the end" } : [],
      ),
    );
    return errorOf(difference, named ?? endOf(program));
  }
  const comparesOutput = expected.code.prints || contractOf(expected.code.program).outputs.length > 0;
  const difference = comparesOutput ? outputDifference(run.state.output, expected.state.output) : undefined;
  return difference && errorOf(difference, endOf(program));
}

type Site = Pick<Diagnostic, "source" | "span" | "label">;

function endOf({ source, body }: Program): Site {
  const end = body.at(-1)?.span.end ?? 0;
  return { source, span: { start: end, end }, label: "at the end of the run" };
}

function errorOf({ wording, failure }: Disagreement, site: Site): Diagnostic {
  return blaming({ severity: "error", kind: "wrong-result", ...site, ...wording }, failure);
}

interface Disagreement {
  readonly wording: Wording;
  readonly failure: ClaimFailure;
}

export function sameResult(a: Value | undefined, b: Value | undefined): boolean {
  return typeof a === "object" && typeof b === "object" ? sameListing(a, b) : a === b;
}

function valueDifference(name: string, run: FinalState, expected: Expected): Disagreement | undefined {
  const [held, wanted] = [lookUp(run.state.memory, name), lookUp(expected.state.memory, name)];
  const [got, want] = [held ?? unsetValue(run.code, name, wanted), wanted ?? unsetValue(expected.code, name, held)];
  if (want === undefined || sameResult(got, want)) return undefined;
  const { dialect } = run.code.program;
  const right = describe(want, dialect);
  const about = (aspect: Aspect): ClaimFailure => ({ subject: subjectAbout(dialect, name, aspect) });
  if (got === undefined) {
    const message = `the run ends with no variable named ${name}, but the reference solution has ${name} = ${right}`;
    return { wording: { message }, failure: about("whole") };
  }
  const message = `the run ends with ${name} = ${describe(got, dialect)}, but the reference solution has ${right}`;
  if (typeof got !== "object" || typeof want !== "object" || got.type === "set" || want.type === "set") {
    return { wording: { message }, failure: about("whole") };
  }
  const cell = firstDifference(got, want) as number;
  if (cell === Math.min(got.length, want.length)) {
    const notes = [`${name} has length ${grouped(got.length)}, and should have length ${grouped(want.length)}`];
    return { wording: { message, notes }, failure: about("length") };
  }
  const notes = [
    `${name}[${cell}] is ${spellInt(listedAt(got, cell))}, and should be ${spellInt(listedAt(want, cell))}`,
  ];
  return { wording: { message, notes }, failure: about(cell) };
}

/** Where a name that was never set reads 0, a program that might have set it ends with that 0. */
function unsetValue({ program }: Code, name: string, other: Value | undefined): Value | undefined {
  if (!variablesIn(program.body).some((use) => use.name === name)) return undefined;
  const { expression } = parseExpression(name, program.dialect);
  if (expression.kind !== "variable" || !expression.unsetIsZero) return undefined;
  return typeof other === "object" ? zeros("array", 0) : 0;
}

function outputDifference(got: Output, want: Output): Disagreement | undefined {
  if (got.count + want.count === 0) return undefined;
  const lineOf = (output: Output): ((line: number) => Line | undefined) => {
    const kept = latestLines(output);
    return (line) => kept[line - 1 - (output.count - kept.length)];
  };
  const [mine, theirs, shared] = [lineOf(got), lineOf(want), Math.min(got.count, want.count)];
  const shown = (line: Line | undefined): string =>
    typeof line === "string" ? `"${oneLine(line, 60)}"` : spellLine(line ?? "");
  const first = Math.max(got.count - got.kept.length, want.count - want.kept.length) + 1;
  for (let line = first; line <= shared; line++) {
    if (mine(line) === theirs(line)) continue;
    const message = `line ${grouped(line)} of the output is ${shown(mine(line))}, but the reference solution prints ${shown(theirs(line))}`;
    return { wording: { message }, failure: { outputLine: line } };
  }
  if (got.count !== want.count) {
    const message = `the run prints ${counted(got.count, "line")}, but the reference solution prints ${grouped(want.count)}`;
    return { wording: { message }, failure: { outputLine: shared + 1 } };
  }
  if (got.dropped === want.dropped) return undefined;
  const message = `the first ${counted(first - 1, "line")} of the output are not all as the reference solution prints them`;
  return { wording: { message }, failure: {} };
}
