// Tells the parts of a long program that can have led to a failure, so that their changes are tried first.

import type { FailingRun } from "../counterexamples/result.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { descendants, identityOf, variablesIn, writtenAt } from "../syntax/walk.ts";
import type { Change } from "./change.ts";

/** All of a program with no more nodes than this counts as relevant, since there is time for all of its changes. */
const SHORT = 250;

/** Goes backwards through the outermost commands, and keeps each that writes a variable which the failure depends on. */
export function relevantPart({ body, source }: Program, { error }: FailingRun): (change: Change) => boolean {
  const subject = claimFailure(error)?.subject?.expression;
  const isPlaced = error.source === source && error.kind !== "wrong-result";
  const site = isPlaced ? body.find(({ span }) => holds(span, error.span.start)) : undefined;
  const start = site ?? subject;
  if (!start || descendants(body).length <= SHORT) return () => true;
  const needed = new Set(variablesIn([start]).map(identityOf));
  const spans: Span[] = [];
  for (const command of body.slice(0, site ? body.indexOf(site) + 1 : undefined).reverse()) {
    const isNeeded = descendants([command])
      .flatMap(writtenAt)
      .some((target) => needed.has(identityOf(target)));
    if (!isNeeded && command !== site) continue;
    spans.push(command.span);
    const replaces = command.kind === "assign" || command.kind === "declare";
    if (replaces) needed.delete(identityOf(command.target));
    for (const use of variablesIn([replaces ? command.value : command])) needed.add(identityOf(use));
  }
  for (const { kind, span } of body) if (kind === "procedure") spans.push(span);
  return (change) => {
    const places = "to" in change ? [change.to.offset, change.to.before?.span.end ?? -1] : [];
    const offsets = "old" in change ? [change.old.span.start, ...places] : places;
    return offsets.some((offset) => spans.some((span) => holds(span, offset)));
  };
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
