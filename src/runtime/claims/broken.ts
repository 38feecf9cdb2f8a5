// Words a broken claim: which claim and when, and the part that is false, with its values.

import { type Diagnostic, diagnosticOf } from "../../source/diagnostic.ts";
import { lineOf, type Span } from "../../source/source.ts";
import { counted, grouped, oneLine } from "../../source/text.ts";
import { codeAt } from "../../syntax/highlight.ts";
import type { Bound, Expression, NodeOf } from "../../syntax/tree.ts";
import { operandsOf, testsFirst } from "../../syntax/walk.ts";
import { type Collection, listedAt } from "../../values/collection.ts";
import { firstDescent, firstDifference, occurrences, surplus } from "../../values/functions.ts";
import { type Int, spellInt, toInt } from "../../values/integer.ts";
import type { Code, FlatLoop } from "../code.ts";
import type { Origin } from "../faults.ts";
import { fillValues } from "../fill.ts";
import { callText, spell } from "../format.ts";
import type { Memory, Value } from "../memory.ts";
import { passOf, type State } from "../state.ts";
import type { Task } from "../task.ts";
import type { Check } from "./checks.ts";
import { evaluation } from "./evaluation.ts";
import { blaming } from "./failure.ts";
import { narrow } from "./narrow.ts";

const MAX_QUOTE = 120;
const SHOWN_CELLS = 8;

export function* brokenCondition(code: Code, state: State, check: Check): Task<Diagnostic> {
  const { origin, expression, node } = check.claim;
  const { part, witnesses } = yield* narrow(origin, state.memory, expression);
  const values = yield* valuesIn(origin, state.memory, part);
  const detail = detailOf(origin, part, values);
  const [outer] = witnesses;
  const at = witnesses.map(({ quantifier, value }) => `${quantifier.name} = ${spellInt(value)}`).join(", ");
  const lead = outer ? `${quoted(origin, outer.quantifier.span)}   fails at ${at}:   ` : "";
  const notes = [lead + working(origin, part, values), ...(detail ? [detail] : [])];
  const blamed = (outer?.quantifier ?? part).span;
  const span = lineOf(origin.source, blamed) === lineOf(origin.source, node.span) ? blamed : node.span;
  const subject = { origin, expression: part };
  const diagnostic = { message: messageFor(code, state, check), notes, source: origin.source, span };
  return blaming({ severity: "error", kind: "assertion", ...diagnostic }, { claim: node, subject });
}

export function brokenVariant(code: Code, state: State, check: Check, value: Int): Diagnostic {
  const { origin, expression, node, id } = check.claim;
  const [text, now] = [quoted(origin, expression.span), spellInt(value)];
  const { name, pass } = loopOf(code, state, check);
  const wording =
    check.wants === "smaller"
      ? {
          message: `pass ${grouped(pass)} of ${name} does not make its variant smaller`,
          notes: [`${text} was ${spellInt(state.held[id] as Int)} when the pass started, and is ${now} after it`],
        }
      : { message: `pass ${grouped(pass)} of ${name} starts with a negative variant`, notes: [`${text} is ${now}`] };
  const diagnostic = { ...wording, source: origin.source, span: expression.span };
  return blaming(
    { severity: "error", kind: "assertion", ...diagnostic },
    { claim: node, subject: { origin, expression } },
  );
}

/** The pass that a loop's claim is about. At a test that comes first, that is the pass that has just ended. */
export function passChecked(state: State, loop: FlatLoop): number {
  return passOf(state, loop) - (testsFirst(loop.node) && state.pc === loop.test ? 1 : 0);
}

function loopOf(code: Code, state: State, check: Check): { readonly name: string; readonly pass: number } {
  const loop = code.loops[check.loop as number] as FlatLoop;
  const name = `the loop on line ${lineOf(code.program.source, loop.node.span)}`;
  return { name, pass: passChecked(state, loop) };
}

function messageFor(code: Code, state: State, check: Check): string {
  const { frame } = state.memory;
  const { source, dialect } = code.program;
  const call = frame && `the call ${callText(frame, dialect)} on line ${lineOf(source, frame.call.span)}`;
  switch (check.claim.node.role) {
    case "requires":
      return call ? `${call} breaks its precondition` : "the inputs break the precondition";
    case "ensures":
      return `${call ? `${call} returns` : "the run ends"} with its postcondition broken`;
    case "assert":
      return "this assertion does not hold";
    case "assume":
      return "this assumption does not hold";
    case "invariant":
    case "variant": {
      const { name, pass } = loopOf(code, state, check);
      const testsLast = !testsFirst((code.loops[check.loop as number] as FlatLoop).node);
      if (pass === 0) return `the invariant of ${name} does not hold on entry, before any pass`;
      if (pass === 1 && testsLast) return `the invariant of ${name} does not hold at its first test, after pass 1`;
      return `pass ${grouped(pass)} of ${name} breaks its invariant`;
    }
  }
}

type Values = ReadonlyMap<Expression, Value>;

/** A part that is shown by its value, and not by those of its operands. */
function isAtom({ kind }: Expression): boolean {
  return ["variable", "cell", "member", "query", "old", "result", "quantifier"].includes(kind);
}

function boundsOf(node: Expression): Expression[] {
  return node.kind === "quantifier" ? [node.from.value, node.to.value] : [];
}

/** The value of the part's operands, and of the atoms in it. One that has none was not needed. */
function* valuesIn(origin: Origin, memory: Memory, part: Expression): Task<Values> {
  const values = new Map<Expression, Value>();
  const nodes = isAtom(part) ? [part, ...boundsOf(part)] : [...operandsOf(part)];
  const operands = nodes.length;
  for (const [at, node] of nodes.entries()) {
    if (!isAtom(node)) for (const operand of operandsOf(node)) nodes.push(operand);
    if (at >= operands && !isAtom(node)) continue;
    try {
      values.set(node, (yield* evaluation(origin, node, memory.slots)(memory)).value);
    } catch (thrown) {
      diagnosticOf(thrown);
    }
  }
  return values;
}

/** As in `a[1] < x + 1  →  3 < 2 + 1  →  3 < 3`. */
function working(origin: Origin, part: Expression, values: Values): string {
  const shown = (node: Expression): string | undefined => {
    const value = values.get(node);
    return value === undefined ? value : spell(value, origin.dialect, SHOWN_CELLS);
  };
  const sides = part.kind === "compare" || part.kind === "equal" ? operandsOf(part) : [];
  const stages = [
    filled(origin, part, () => undefined),
    filled(origin, part, (node) => (isAtom(node) ? shown(node) : undefined)),
    filled(origin, part, (node) => (isAtom(node) || sides.includes(node) ? shown(node) : undefined)),
  ];
  return [...new Set(stages)].join("  →  ");
}

/** The text of `whole`, with its witnesses and whatever `replace` gives a text for filled in. */
function filled(origin: Origin, whole: Expression, replace: (node: Expression) => string | undefined): string {
  const valueText = (node: Expression): string | undefined => {
    const isWitness = node.kind === "integer" && !/^[-−\d]/.test(codeAt(origin, node.span));
    return isWitness ? spellInt(node.value) : replace(node);
  };
  return oneLine(fillValues(origin, whole.span, [whole], valueText), MAX_QUOTE);
}

function quoted(origin: Origin, span: Span): string {
  return oneLine(codeAt(origin, span), MAX_QUOTE);
}

/** For a claim about many values: those that make it false. */
function detailOf(origin: Origin, part: Expression, values: Values): string | undefined {
  if (part.kind === "quantifier") return rangeOf(part, values);
  const operands = operandsOf(part);
  const [a, b] = operands.map((operand) => values.get(operand));
  if (typeof a !== "object") return undefined;
  const [left = "", right = ""] = operands.map(({ span }) => quoted(origin, span));
  const cell = (name: string, of: Collection, index: number): string =>
    `${name}[${index}] = ${spellInt(listedAt(of, index))}`;
  if (part.kind === "call" && part.name === "sorted") {
    const index = firstDescent(a) as number;
    return `${cell(left, a, index)} comes before ${cell(left, a, index + 1)}`;
  }
  if (typeof b !== "object" || (part.kind === "equal" && part.operator === "!=")) return undefined;
  if (a.length !== b.length)
    return `${left} has length ${grouped(a.length)}, and ${right} has length ${grouped(b.length)}`;
  if (part.kind === "equal" && a.type !== "set" && b.type !== "set") {
    const index = firstDifference(a, b) as number;
    if (operands[0]?.kind === "list") return `${cell(right, b, index)}, and not ${spellInt(listedAt(a, index))}`;
    if (operands[1]?.kind === "list") return `${cell(left, a, index)}, and not ${spellInt(listedAt(b, index))}`;
    return `${cell(left, a, index)}, but ${cell(right, b, index)}`;
  }
  const extra = surplus(a, b) as Int;
  const times = (of: Collection): string => counted(occurrences(of, extra), "time");
  return `${spellInt(extra)} occurs ${times(a)} in ${left}, and ${times(b)} in ${right}`;
}

/** The values that a false `exists` has tried. */
function rangeOf({ name, from, to }: NodeOf<"quantifier">, values: Values): string {
  const end = ({ value, included }: Bound, inward: bigint): Int =>
    toInt(BigInt(values.get(value) as Int) + (included ? 0n : inward));
  const [first, last] = [end(from, 1n), end(to, -1n)];
  const range = `${spellInt(first)}..${spellInt(last)}`;
  return first > last ? `the range ${range} is empty` : `it holds for no ${name} in ${range}`;
}
