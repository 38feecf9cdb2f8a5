// Compares the end of a run with what is expected: by a case, or by a reference solution on the same inputs.

import { contractOf, filesOf, ownContract } from "../inputs/contract.ts";
import type { Inputs, InputValue } from "../inputs/given.ts";
import { namesOf } from "../inputs/uses.ts";
import { type Diagnostic, Failure, type Wording } from "../source/diagnostic.ts";
import { counted, grouped, oneLine } from "../source/text.ts";
import { parseExpression } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import type { Case, Setting } from "../syntax/tree.ts";
import { variablesIn } from "../syntax/walk.ts";
import { fromListing, listedAt, zeros } from "../values/collection.ts";
import { firstDifference, sameListing } from "../values/functions.ts";
import { spellInt } from "../values/integer.ts";
import { type Aspect, blaming, type ClaimFailure, subjectAbout } from "./claims/failure.ts";
import type { Code, FinalState } from "./code.ts";
import { describe } from "./format.ts";
import { bindings, lookUp, type Start, type Value } from "./memory.ts";
import { type Line, latestLines, type Output, spellLine } from "./output.ts";
import { asInput, plainValue, programInputs, writtenValues } from "./programInputs.ts";
import { cursorAt, Runner } from "./runner.ts";
import type { Run } from "./state.ts";
import { mayCancel, type Task } from "./task.ts";

const MAX_REFERENCE_STEPS = 1_000_000_000;

/** The program's spec, if that has commands. */
export function referenceOf({ spec }: Program): Program | undefined {
  return spec?.body.length ? spec : undefined;
}

/** The last check of a run, if anything is expected of it. The reference runs once, however often the end is replayed. */
export function comparison(program: Program, start: (program: Program, inputs: Inputs) => Run): Code["compare"] {
  const reference = program.skipsReference ? undefined : referenceOf(program);
  const hasCases = contractOf(program).cases.some(({ expected }) => expected.length > 0);
  if (!reference && !hasCases) return undefined;
  const known = new WeakMap<Start, Finished>();
  return function* (run): Task<void> {
    const missed = hasCases && missedCase(run);
    if (missed) throw Failure.of(missed);
    if (!reference) return;
    const { memory } = run.state;
    let expected = known.get(memory.start);
    if (expected?.state.memory.start.read.length !== memory.start.read.length) {
      expected = yield* finish(start(reference, sameInputs(reference, memory.start)));
      known.set(memory.start, expected);
    }
    const error = expected.fault ?? wrongResult(run, expected);
    if (error) throw Failure.of(error);
  };
}

interface Finished extends Run {
  readonly fault: Diagnostic | undefined;
}

function* finish({ code, state }: Run): Task<Finished> {
  const cursor = cursorAt(state);
  const task = new Runner(code).run(cursor, MAX_REFERENCE_STEPS);
  while (!task.next().done) yield* mayCancel();
  return { code, state, fault: referenceFault({ code, state }, cursor.error) };
}

/** An input that is not given has the value that the program writes in, so the reference is given that. */
function sameInputs(spec: Program, start: Start): Inputs {
  const given = new Map<string, InputValue>();
  for (const { name, type } of programInputs(spec)) {
    const first = lookUp(start.first(), name);
    given.set(name, first === undefined ? plainValue(type) : asInput(first));
  }
  for (const [name, value] of start.given) given.set(name, asInput(value));
  return { given, read: start.read };
}

function referenceFault({ code, state }: Run, error: Diagnostic | undefined): Diagnostic | undefined {
  if (!error && state.pc === code.instructions.length) return undefined;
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

function missedCase(run: FinalState): Diagnostic | undefined {
  const { program } = run.code;
  for (const file of filesOf(program)) {
    if (file === program && run.state.ownClaimsOff) continue;
    const cases = ownContract(file).cases.filter((each) => isRunOf(each, program, run.state.memory.start));
    for (const { target, value } of cases.flatMap(({ expected }) => expected)) {
      const difference = valueDifference(target.name, run, asValue(value), "the case");
      if (difference) return errorOf(difference, { source: file.source, span: target.span, label: COMPARED });
    }
  }
  return undefined;
}

/** Whether the run starts with the case's values, and with the written ones for any other name that is given. */
function isRunOf({ given }: Case, program: Program, start: Start): boolean {
  const isAsWritten = ([name, value]: readonly [string, Value]): boolean =>
    given.some(({ target }) => target.name === name) || sameResult(value, writtenValues(program).get(name));
  return (
    given.every(({ target, value }) => sameResult(lookUp(start.first(), target.name), asValue(value))) &&
    [...start.given].every(isAsWritten)
  );
}

function asValue(value: Setting["value"]): Value {
  return typeof value === "object" ? fromListing("array", value) : value;
}

const COMPARED = "compared at the end";

/** Both runs have ended without an error. With no `@output`, all of the reference's names count, unless it has printed. */
export function wrongResult(run: FinalState, { code, state }: FinalState): Diagnostic | undefined {
  const { program } = run.code;
  const { outputs } = contractOf(program);
  const { source } = code.program.contract ? code.program : program;
  const compared = outputs.length > 0 || state.output.count > 0 ? outputs : bindings(state.memory);
  for (const [at, { name }] of compared.entries()) {
    const wanted = lookUp(state.memory, name) ?? unsetValue(code, name, lookUp(run.state.memory, name));
    const difference = wanted !== undefined && valueDifference(name, run, wanted, "the reference solution");
    const span = outputs[at]?.span;
    if (difference) return errorOf(difference, span ? { source, span, label: COMPARED } : endOf(program));
  }
  const difference = code.prints ? outputDifference(run.state.output, state.output) : undefined;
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

function valueDifference(name: string, run: FinalState, want: Value, judge: string): Disagreement | undefined {
  const got = lookUp(run.state.memory, name) ?? unsetValue(run.code, name, want);
  if (sameResult(got, want)) return undefined;
  const { dialect } = run.code.program;
  const right = describe(want, dialect);
  const about = (aspect: Aspect): ClaimFailure => ({ subject: subjectAbout(dialect, name, aspect) });
  if (got === undefined) {
    const message = `the run ends with no variable named ${name}, but ${judge} has ${name} = ${right}`;
    return { wording: { message }, failure: about("whole") };
  }
  const values = `${name} = ${describe(got, dialect)}, but ${judge} has ${right}`;
  const message = `the run ends with ${values}`;
  if (typeof got !== "object" || typeof want !== "object" || got.type === "set" || want.type === "set") {
    return { wording: { message }, failure: about("whole") };
  }
  if (got.length !== want.length) {
    const lengths = `the run ends with ${name} of length ${grouped(got.length)}, but it should have length ${grouped(want.length)}`;
    return { wording: { message: lengths, notes: [values] }, failure: about("length") };
  }
  const cell = firstDifference(got, want) as number;
  const notes = [
    `${name}[${cell}] is ${spellInt(listedAt(got, cell))}, and should be ${spellInt(listedAt(want, cell))}`,
  ];
  return { wording: { message, notes }, failure: about(cell) };
}

/** Where a name that was never set reads 0, a program that might have set it ends with that 0. */
function unsetValue({ program }: Code, name: string, other: Value | undefined): Value | undefined {
  if (!namesOf(variablesIn(program.body)).has(name)) return undefined;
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
