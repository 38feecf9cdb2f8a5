// What a question about causes starts from: the reads of an expression, of the next command, or of what has failed.

import { type DryRun, dryRun, dryRunExpression, failedPart } from "../reduction/dryRun.ts";
import { commandText, stepText } from "../reduction/quote.ts";
import {
  distinctReads,
  firstReads,
  lengthRead,
  missingRead,
  type Read,
  readsIn,
  stepReads,
  variableIn,
} from "../reduction/reads.ts";
import { type ClaimFailure, claimFailure } from "../runtime/claims/failure.ts";
import type { FlatLoop } from "../runtime/code.ts";
import { valueIn } from "../runtime/memory.ts";
import { Refusal } from "../source/diagnostic.ts";
import type { Expression, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, expressionsOf, targetOf, variablesIn } from "../syntax/walk.ts";
import { lookedInto } from "../timeline/origins.ts";
import type { Timeline } from "../timeline/timeline.ts";
import { holderOf, writersAt } from "../timeline/writers.ts";
import { partOf } from "./dependencies.ts";
import { type Guard, guardAt } from "./enclosingTests.ts";

export interface CausesQuestion {
  /** The expression or the command that is asked about. */
  readonly text: string;
  readonly reads: readonly Read[];
  /** The line of the output that is asked about, from 1. */
  readonly outputLine?: number | undefined;
  readonly failed?: boolean | undefined;
  /** The test that let the command or the claim be reached. */
  readonly guard?: Guard | undefined;
  /** The step at which a call ended without the value that the command needs. */
  readonly emptyReturn?: number | undefined;
}

/**
 * With no expression, a question is about a broken claim or a wrong result, or else about the next command.
 * If the run was stopped because a loop goes on and on, it is about the test of that `loop`.
 */
export function questionAt(timeline: Timeline, loop?: FlatLoop): CausesQuestion {
  const { code, cursor } = timeline;
  const { state } = cursor;
  const failure = claimFailure(cursor.error);
  if (failure) return failureQuestion(timeline, failure);
  // In another call, the names in the loop's test mean other variables. A test with calls cannot be tried from outside.
  const [tested, current] = [loop && code.instructions[loop.test], code.instructions[state.pc]];
  if (loop && !cursor.error && tested !== current && tested?.procedure === current?.procedure && !tested?.calls) {
    const { test } = loop.node;
    return { text: stepText(code.program, test), reads: stepReads(dryRun(code.program, state.memory, test), test) };
  }
  const node = current?.node;
  if (!node) throw new Refusal("the program has ended, so no command is reading; name an expression to ask about");
  const dry = dryRun(code.program, state.memory, node);
  const reads =
    !dry.failure && !dry.call && node.kind === "assign" ? partOf(dry, node.value, "whole").reads : stepReads(dry, node);
  return {
    text: stepText(code.program, node),
    reads: distinctReads([...reads, ...failedReads(timeline, dry, node, expressionsOf(node))]),
    failed: dry.failure !== undefined,
    guard: guardAt(code, state),
    emptyReturn: emptyReturnOf(dry),
  };
}

function emptyReturnOf({ failure, memory }: DryRun): number | undefined {
  if (failure?.kind !== "no-result") return undefined;
  let call = memory.settled;
  while (call && call.value !== undefined) call = call.earlier;
  return call?.step;
}

function failureQuestion(
  timeline: Timeline,
  { claim, subject, outputLine, ofReference }: ClaimFailure,
): CausesQuestion {
  const { code, cursor } = timeline;
  if (outputLine !== undefined) return { text: "the output", reads: [], outputLine, failed: true };
  const whole = code.claims.find(({ node }) => node === claim);
  const about = subject ?? whole;
  if (!about) {
    const reason = ofReference ? "it is the reference solution that fails" : "no one value is to blame";
    throw new Refusal(`${reason}; name an expression to ask about`);
  }
  const { origin, expression } = about;
  const dry = dryRunExpression(origin, cursor.state.memory, expression);
  const reads = distinctReads([
    ...(dry.failure ? readsIn(dry, [expression]) : partOf(dry, expression, "whole").reads),
    ...failedReads(timeline, dry, expression, [expression]),
    ...(whole?.origin.source === origin.source ? boundReads(dry, whole.expression, expression) : []),
  ]);
  const standsInBlock = claim?.role === "assert" || claim?.role === "assume";
  return {
    text: commandText(origin, expression.span),
    // The inputs' first values, as in `old(n)`, are listed only if nothing else was read.
    reads: reads.length > 0 ? reads : distinctReads(firstReads(dry)),
    failed: dry.failure !== undefined || reads.length > 0,
    guard: standsInBlock ? guardAt(code, cursor.state, claim) : undefined,
  };
}

/** What the bounds of the quantifiers around a part read, as the `n` of `forall k in 0..n` around `a[k] > 0`. */
function boundReads({ origin, memory }: DryRun, whole: Expression, { span }: Expression): Read[] {
  return descendants([whole])
    .filter((node) => node.span.start <= span.start && span.end <= node.span.end)
    .flatMap((node) => (node.kind === "quantifier" ? [node.from.value, node.to.value] : []))
    .filter((bound) => descendants([bound]).every(({ kind }) => kind !== "bound"))
    .flatMap((bound) => readsIn(dryRunExpression(origin, memory, bound), [bound], bound));
}

/** The length that a node fails on, or the variable that it misses although a command sets it. */
function failedReads({ code }: Timeline, dry: DryRun, node: AnyNode, inputs: readonly Expression[]): Read[] {
  const { failure, memory, values } = dry;
  const missing = missingVariable(dry, node);
  if (missing) {
    const holding = variableIn(memory, missing);
    const writers = writersAt(code, holding.address, holderOf(code, memory.frame, holding.address)?.local);
    return writers.some((writer) => writer.node !== node) ? [missingRead(holding)] : [];
  }
  if (failure?.kind !== "index-out-of-bounds" && failure?.kind !== "empty-collection") return [];
  const failed = failedPart(dry, inputs);
  const variable: Variable | undefined = failed ? lookedInto(failed) : targetOf(node);
  const collection = variable && (values.get(variable) ?? valueIn(memory, variable));
  return variable && typeof collection === "object" ? [lengthRead(variableIn(memory, variable), collection)] : [];
}

/** The variable that does not exist, if that is why a node fails. */
function missingVariable({ failure, memory }: DryRun, node: AnyNode): Variable | undefined {
  if (failure?.kind !== "undeclared-variable") return undefined;
  return variablesIn([node]).find(
    (each) => each.span.start === failure.span.start && valueIn(memory, each) === undefined,
  );
}
