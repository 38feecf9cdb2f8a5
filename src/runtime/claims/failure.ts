// What the error of a claim or of a wrong result holds besides its words, for whoever explains it.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { createSource, type Span } from "../../source/source.ts";
import type { Dialect } from "../../syntax/dialect.ts";
import { ALL_TYPES, type Claim, type Expression, type Variable } from "../../syntax/tree.ts";
import type { Origin } from "../faults.ts";

/** An expression to ask `why` about. */
export interface Subject {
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

/** A variable, its length, one of its cells, or the claim that a cell is not above the next. */
export type Part = "whole" | "length" | { readonly cell: number } | { readonly ascent: number };

/** A subject that no text has, with a text of its own. */
export function subjectAbout(dialect: Dialect, name: string, part: Part): Subject {
  let text = "";
  const write = (piece: string): Span => {
    text += piece;
    return { start: text.length - piece.length, end: text.length };
  };
  const variable = (): Variable => ({ kind: "variable", span: write(name), name, accepts: ALL_TYPES });
  const cell = (value: number): Expression => {
    const array = variable();
    write("[");
    const index: Expression = { kind: "integer", span: write(`${value}`), value, wraps: false };
    return { kind: "cell", span: { start: array.span.start, end: write("]").end }, array, index };
  };
  const build = (): Expression => {
    if (part === "whole") return variable();
    if (part === "length") {
      write("len(");
      const operand = variable();
      return { kind: "query", span: { start: 0, end: write(")").end }, query: "length", operand };
    }
    if ("cell" in part) return cell(part.cell);
    const left = cell(part.ascent);
    write(" <= ");
    const right = cell(part.ascent + 1);
    return { kind: "compare", span: { start: 0, end: text.length }, operator: "<=", left, right };
  };
  const expression = build();
  return { origin: { source: createSource("input", text), dialect }, expression };
}
