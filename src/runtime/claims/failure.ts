// What the error of a claim or of a wrong result holds besides its words, for whoever explains it.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { createSource } from "../../source/source.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import { ALL_TYPES, type Claim, type Expression, type Variable } from "../../syntax/tree.ts";
import type { Origin } from "../faults.ts";

/** An expression to ask `why` about. */
interface Subject {
  readonly origin: Origin;
  readonly expression: Expression;
}

export interface ClaimFailure {
  /** The claim that is broken, or that could not be evaluated. A wrong result has none. */
  readonly claim?: Claim;
  /** The part that is false, with its witnesses filled in; or the first name or cell that has a wrong result. */
  readonly subject?: Subject | undefined;
  /** The first line of the output that has a wrong result, from 1. */
  readonly outputLine?: number;
  /** The reference solution failed, so nothing is known of the program's result. */
  readonly ofReference?: true;
}

type Blaming = Diagnostic & { readonly failure?: ClaimFailure };

export function blaming(diagnostic: Diagnostic, failure: ClaimFailure): Diagnostic {
  const blamed: Blaming = { ...diagnostic, failure };
  return blamed;
}

export function claimFailure(diagnostic: Blaming | undefined): ClaimFailure | undefined {
  return diagnostic?.failure;
}

/** A variable, its length, or the cell at an index. */
export type Aspect = "whole" | "length" | number;

/** A subject that no text has, with a text of its own. */
export function subjectAbout(dialect: Dialect, name: string, aspect: Aspect): Subject {
  const [before, after] = aspect === "whole" ? ["", ""] : aspect === "length" ? ["len(", ")"] : ["", `[${aspect}]`];
  const text = before + name + after;
  const [origin, span] = [
    { source: createSource("input", text), dialect },
    { start: 0, end: text.length },
  ];
  const end = before.length + name.length;
  const variable: Variable = { kind: "variable", span: { start: before.length, end }, name, accepts: ALL_TYPES };
  if (aspect === "whole") return { origin, expression: variable };
  if (aspect === "length") return { origin, expression: { kind: "query", span, query: "length", operand: variable } };
  const index: Expression = {
    kind: "integer",
    span: { start: end + 1, end: span.end - 1 },
    value: aspect,
    wraps: false,
  };
  return { origin, expression: { kind: "cell", span, array: variable, index } };
}
