// Checks the text of a spec, before any program is judged by it.

import { asSpec, inputsNamedBy, logicalNames, ownContract, variablesOfCases } from "../inputs/contract.ts";
import { inputsOfCase } from "../inputs/given.ts";
import { namesOf, namesWritten, variablesInOld } from "../inputs/uses.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { failureAt } from "../runtime/failure.ts";
import { startRun } from "../runtime/start.ts";
import { complete } from "../runtime/task.ts";
import { type Diagnostic, Refusal, summarize } from "../source/diagnostic.ts";
import { placeOf } from "../source/render.ts";
import type { Span } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { oneLine } from "../source/text.ts";
import type { Parsed } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { variablesIn } from "../syntax/walk.ts";
import { someNames } from "../warnings/absence.ts";
import { diagnose } from "../warnings/warnings.ts";
import { unfitCase } from "./cases.ts";

export interface AcceptedSpec {
  readonly spec: Program;
  /** To be shown once, however many programs the spec serves. */
  readonly warnings: readonly Diagnostic[];
}

/** Every front end reads a spec through this. Throws a `Refusal` for a syntax error, and for a spec that is faulty. */
export function acceptSpec(parsed: Parsed): AcceptedSpec {
  if (!parsed.ok) throw faultySpec(parsed.errors[0]);
  const spec = asSpec(parsed.program);
  refuseFaulty(spec);
  // The inputs of a spec are always given, so to read one before it is set is no slip.
  const inputs = [...inputsNamedBy(spec)].filter((name) => !logicalNames(spec).has(name));
  const uses = variablesIn(spec.body).filter(({ name }) => inputs.includes(name));
  const contract = spec.contract?.inputs.length ? spec.contract : { ...ownContract(spec), inputs: uses };
  return { spec, warnings: diagnose({ ok: true, program: { ...spec, contract } }) };
}

export function faultySpec(error: Fault & Pick<Diagnostic, "source">): Refusal {
  return new Refusal(`the spec has an error, at ${placeOf(error.source, error.span)}: ${summarize(error)}`);
}

const SOUND = new WeakSet<Program>();

/** Throws a `Refusal` if the spec, as `asSpec` gives it, could let a wrong program pass or lets no right one. */
export function refuseFaulty(spec: Program): void {
  if (SOUND.has(spec)) return;
  for (const rule of [emptySpec, uncheckedOutput, unknownInputs, idlePostcondition, wrongCase]) {
    const fault = rule(spec);
    if (fault) throw faultySpec({ ...fault, source: spec.source });
  }
  SOUND.add(spec);
}

type Fault = Pick<Diagnostic, "message" | "hint"> & { readonly span: Span };

function emptySpec({ body, contract }: Program): Fault | undefined {
  if (body.length > 0 || contract) return undefined;
  return {
    span: { start: 0, end: 0 },
    message: "it is empty",
    hint: "write a solution, an `@ensures` line or a `@case`",
  };
}

function uncheckedOutput(spec: Program): Fault | undefined {
  const { outputs, ensures, cases } = ownContract(spec);
  const written = namesWritten(spec.body);
  const claimed = namesOf([...variablesIn(ensures), ...variablesOfCases(cases, "expected")]);
  const hasSolution = spec.body.length > 0;
  const known = hasSolution ? new Set([...written, ...namesOf(ownContract(spec).inputs)]) : claimed;
  const output = outputs.find(({ name }) => !known.has(name));
  if (!output) return undefined;
  const [{ span }, name] = [output, oneLine(output.name, 40)];
  if (!hasSolution) {
    const hint = "add a solution, an `@ensures` line or a `@case` with `->`";
    return { span, message: `nothing says what the output ${name} must be`, hint };
  }
  const others = written.size > 0 ? `it sets ${someNames([...written], "and")}` : undefined;
  const message = `${name} is an output, but the solution never sets it`;
  return { span, message, hint: didYouMean(output.name, written) ?? others };
}

/** In `@ensures s = 2 * n` alone, either name could be the result, and a program could set both. */
function unknownInputs(spec: Program): Fault | undefined {
  const { outputs, ensures } = ownContract(spec);
  const [names, [first]] = [[...namesOf(variablesIn(ensures))], ensures];
  if (!first || names.length < 2 || spec.body.length + outputs.length + inputsNamedBy(spec).size > 0) return undefined;
  const message = `nothing says which of ${someNames(names, "and")} are inputs`;
  return { span: first.span, message, hint: "name them with `@input`, or name the results with `@output`" };
}

function idlePostcondition(spec: Program): Fault | undefined {
  const logical = logicalNames(spec);
  const inputs = inputsNamedBy(spec);
  for (const claim of ownContract(spec).ensures) {
    const [uses, first] = [variablesIn([claim]), new Set(variablesInOld([claim]))];
    const isGiven = uses.every((use) => (first.has(use) && inputs.has(use.name)) || logical.has(use.name));
    const name = uses.find((use) => !logical.has(use.name))?.name;
    if (!isGiven || name === undefined) continue;
    return {
      span: claim.span,
      message: "this postcondition reads no result, because in a spec an input means the value that was given",
      hint: `if the program is to change ${oneLine(name, 40)}, add \`@output ${oneLine(name, 40)}\``,
    };
  }
  return undefined;
}

function wrongCase(spec: Program): Fault | undefined {
  const logical = logicalNames(spec);
  const inputs = new Set([...inputsNamedBy(spec)].filter((name) => !logical.has(name)));
  const unfit = unfitCase(spec);
  if (unfit) return unfit;
  for (const each of ownContract(spec).cases) {
    const given = inputsOfCase(each);
    const stray = each.given.find(({ target }) => !inputs.has(target.name))?.target;
    if (stray) {
      const hint = didYouMean(stray.name, inputs) ?? "what must come out stands after `->`";
      return { span: stray.span, message: `${oneLine(stray.name, 40)} is not an input`, hint };
    }
    const lacking = [...inputs].filter((name) => !given.given.has(name));
    if (lacking.length > 0)
      return { span: each.span, message: `this case gives no value for ${someNames(lacking, "or")}` };
    const { code, state } = startRun(spec, given);
    if (claimFailure(complete(failureAt(code, state)))?.claim?.role === "requires") {
      return { span: each.span, message: "this case breaks the precondition" };
    }
  }
  return undefined;
}
