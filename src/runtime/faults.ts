// Words each run-time error: the cause, the values involved, and a hint where there is one.

import { type Diagnostic, Failure, type Wording } from "../source/diagnostic.ts";
import { MAX_BITS, MAX_CALL_DEPTH, MAX_CELLS } from "../source/limits.ts";
import type { Span } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { counted, grouped, listed, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { codeAt } from "../syntax/highlight.ts";
import { meantAsTruth } from "../syntax/mistakes/wrongWords.ts";
import type { Program } from "../syntax/program.ts";
import type { Expression, Invocation, NodeOf, Test, Type, Variable } from "../syntax/tree.ts";
import { variablesIn } from "../syntax/walk.ts";
import type { Collection } from "../values/collection.ts";
import { type ArithmeticFault, type Int, spellInt } from "../values/integer.ts";
import { A_TYPE, callText, spell } from "./format.ts";
import { bindings, type Frame, lookUp, type Memory, settledAs, typeOf, type Value, valueIn } from "./memory.ts";
import { trendOf, wordTrend } from "./trend.ts";

/** The text that is being run. */
export type Origin = Pick<Program, "source" | "dialect">;

export function quote(origin: Origin, span: Span): string {
  return oneLine(codeAt(origin, span), 40);
}

/** As in "i is 5, n is 2", for the integer variables of an expression. */
function valuesIn({ dialect }: Origin, memory: Memory, node: Expression): string | undefined {
  const facts = [...new Map(variablesIn([node]).map((use) => [use.name, use]))].flatMap(([name, use]) => {
    const value = settledAs(memory, use)?.value ?? valueIn(memory, use);
    return value === undefined || typeof value === "object" ? [] : [`${name} is ${spell(value, dialect)}`];
  });
  return facts.slice(0, 4).join(", ") || undefined;
}

function adviceOn(dialect: Dialect, name: string, type: Type): string | undefined {
  return dialect.advice.use[type]?.replaceAll("NAME", name);
}

/** For a name that is none of `known`: what was meant, or how to declare it. */
export function hintForUnknown(dialect: Dialect, node: Variable, known: Iterable<string>): string {
  const { name, accepts } = node;
  const { declare } = dialect.advice;
  const example = declare[accepts[0] ?? "int"]?.replace("NAME", name);
  return meantAsTruth(dialect, node)?.hint ?? didYouMean(name, known) ?? `${declare.how}, as in \`${example}\``;
}

export function misuse(dialect: Dialect, { name, accepts }: Variable, type: Type): Wording {
  const wanted = accepts.map((each) => A_TYPE[each]);
  const message = `${name} is ${A_TYPE[type]}, but ${listed(wanted, "or")} is needed here`;
  return { message, hint: adviceOn(dialect, name, type) };
}

export function misassignment(name: string, type: Type, given: Type): Wording {
  return { message: `${name} is ${A_TYPE[type]}, so it cannot be given ${A_TYPE[given]}` };
}

/** The variable does not exist, or has a type that this use does not accept. */
export function unusable(origin: Origin, memory: Memory, node: Variable, value: Value | undefined): Failure {
  const { source, dialect } = origin;
  if (value !== undefined) {
    const label = `${node.name} is ${spell(value, dialect, 6)}`;
    return new Failure("type-mismatch", source, node.span, { ...misuse(dialect, node, typeOf(value)), label });
  }
  if (node.unsetIsZero) {
    const message = `nothing has set ${node.name}, so it reads 0, but ${A_TYPE[node.accepts[0] ?? "bool"]} is needed here`;
    return new Failure("type-mismatch", source, node.span, { message });
  }
  return unknown(
    origin,
    node,
    bindings(memory).map(({ name }) => name),
  );
}

export function unknown({ source, dialect }: Origin, node: Variable, known: readonly string[]): Failure {
  const wording = { message: `there is no variable named ${node.name}`, hint: hintForUnknown(dialect, node, known) };
  return new Failure("undeclared-variable", source, node.span, wording);
}

export function wrongValue(origin: Origin, node: NodeOf<"assign">, held: Value, given: Value): Failure {
  const { name } = node.target;
  const label = `this is ${spell(given, origin.dialect, 6)}`;
  const hint =
    node.mode === "convert"
      ? `convert it with \`(set) ${quote(origin, node.value.span)}\``
      : "a variable keeps its type";
  const wording = { ...misassignment(name, typeOf(held), typeOf(given)), label, hint };
  return new Failure("type-mismatch", origin.source, node.value.span, wording);
}

export function redeclared(origin: Origin, memory: Memory, { name, span }: Variable, again: boolean): Failure {
  const label = `${name} is ${spell(lookUp(memory, name) as Value, origin.dialect, 6)}`;
  const wording = redeclaration(name, again, memory.start.given.has(name));
  return new Failure("already-declared", origin.source, span, { ...wording, label });
}

export function redeclaration(name: string, again: boolean, isGiven: boolean): Wording {
  let hint = "to change it, assign to it without declaring it again; or choose another name";
  if (again)
    hint = "a declaration in a loop runs on every pass: declare it once before the loop, and assign to it here";
  if (isGiven) hint = `${name} was given a value, which counts as declaring it; remove this declaration`;
  return { message: `${name} is already declared`, hint };
}

export function outOfBounds(
  origin: Origin,
  memory: Memory,
  place: NodeOf<"cell" | "member">,
  index: Int,
  length: number,
): Failure {
  const label = valuesIn(origin, memory, place.index);
  const array = place.kind === "cell" ? place.array : { name: quote(origin, place.collection.span) };
  const wording = misindexing({ array }, index, length);
  return new Failure("index-out-of-bounds", origin.source, place.span, { ...wording, label });
}

export function misindexing(
  { array }: { readonly array: Pick<Variable, "name"> },
  index: Int,
  length: number,
): Wording {
  const cells = length === 0 ? "no cells" : `${counted(length, "cell")} (0${length > 1 ? ` to ${length - 1}` : ""})`;
  const side = index < 0 ? "before the start" : "past the end";
  const message = `index ${index} is ${side} of ${array.name}, which has ${cells}`;
  const hint =
    index === length && length > 0 ? `cells count from 0, so the last is ${array.name}[${length - 1}]` : undefined;
  return { message, hint };
}

const TOO_LARGE = `this result has more than ${grouped(MAX_BITS)} bits, the most that impdb allows an integer`;

export function tooLarge(origin: Origin, memory: Memory, node: Expression): Failure {
  return new Failure("limit", origin.source, node.span, { message: TOO_LARGE, label: valuesIn(origin, memory, node) });
}

export function arithmeticFault(
  origin: Origin,
  memory: Memory,
  node: NodeOf<"arithmetic">,
  kind: ArithmeticFault,
  [left, right]: readonly [Int, Int],
): Failure {
  const message = {
    "division-by-zero": `${spellInt(left)} cannot be divided by zero`,
    "negative-exponent": `${left} cannot be raised to the negative power ${right}: the result would be a fraction`,
    overflow: `${left} / ${right} does not fit in 64 bits`,
    limit: TOO_LARGE,
  }[kind];
  const label = valuesIn(origin, memory, kind === "limit" ? node : node.right);
  return new Failure(kind, origin.source, node.span, { message, label });
}

/** For an error on the right of an `and` or an `or` whose left side has already decided it. */
export function unguarded(origin: Origin, node: NodeOf<"logic">, error: Diagnostic): Failure {
  const { name, spelling } = origin.dialect;
  const reason = `${name} evaluates both sides of \`${spelling[node.operator][0]}\``;
  const hint = `\`${quote(origin, node.left.span)}\` does not guard this: ${reason}; test it in an \`if\` of its own`;
  return Failure.of({ ...error, hint });
}

export function emptyFault(origin: Origin, span: Span, name: string, { type }: Collection, removing: boolean): Failure {
  const [end, verb] = type === "stack" ? ["top", "pop"] : ["first item", "dequeue"];
  const message = `the ${type} ${name} is empty, so ${removing ? `there is nothing to ${verb}` : `it has no ${end}`}`;
  const hint = `test for that first: ${adviceOn(origin.dialect, name, type)}`;
  return new Failure("empty-collection", origin.source, span, { message, hint });
}

export function unequalLengths(origin: Origin, span: Span, sides: readonly (readonly [Span, Collection])[]): Failure {
  const facts = sides.map(([side, { length }]) => `${quote(origin, side)} has ${counted(length, "cell")}`);
  const message = `these arrays must be equally long, but ${facts.join(" and ")}`;
  return new Failure("length-mismatch", origin.source, span, { message });
}

export function invalidSize(origin: Origin, memory: Memory, node: NodeOf<"zeros">, size: Int): Failure {
  const label = valuesIn(origin, memory, node.size);
  return new Failure("invalid-size", origin.source, node.size.span, { ...missizing(node, size), label });
}

export function missizing({ minimum }: NodeOf<"zeros">, size: Int): Wording {
  return { message: `an array cannot have ${size} cells; it needs at least ${minimum}` };
}

export function tooManyCells({ source }: Origin, span: Span, total: Int): Failure {
  const message = `memory would hold ${grouped(total)} cells, and impdb allows ${grouped(MAX_CELLS)}`;
  return new Failure("limit", source, span, { message });
}

export function tooFarPastTheEnd(origin: Origin, memory: Memory, { target, index }: NodeOf<"store">): Failure {
  const message = `this store would lengthen ${target.name} beyond the ${grouped(MAX_CELLS)} cells that impdb allows`;
  return new Failure("limit", origin.source, index.span, { message, label: valuesIn(origin, memory, index) });
}

export function noInput({ source }: Origin, { span, target }: NodeOf<"read">, taken: readonly Int[]): Failure {
  const count =
    taken.length === 0
      ? "none was given"
      : `the ${taken.length === 1 ? "one" : grouped(taken.length)} given ${taken.length === 1 ? "has" : "have"} been read`;
  const values = taken.length > 8 ? "3,4" : [...taken, 5].join(",");
  return new Failure("no-input", source, span, {
    message: `there is no value to read into ${target.name}: ${count}`,
    hint: ["give the values to read with ", { kind: "read", values }],
  });
}

export function noFirstValue({ source }: Origin, { name, span }: Variable): Failure {
  return new Failure("undeclared-variable", source, span, {
    message: `${name} has no first value: it is not given, and the program writes in no data for it`,
    hint: ["give it one with ", { kind: "set", name, value: "5" }],
  });
}

export function notRemembered({ source }: Origin, { name, span }: Variable): Failure {
  const message = `the value that ${name} had at the call is not known`;
  const hint = `it is kept only where a claim of the procedure has \`old(${name})\``;
  return new Failure("undeclared-variable", source, span, { message, hint });
}

export function noResult({ source }: Origin, span: Span, name: string): Failure {
  return new Failure("no-result", source, span, {
    message: `${name} ended without returning a value, but one is needed here`,
    hint: "every way through the function needs a `return` with a value",
  });
}

export function wrongResult(origin: Origin, node: NodeOf<"invoke" | "result">, value: Value): Failure {
  const wanted = node.accepts.map((each) => A_TYPE[each]);
  return new Failure("type-mismatch", origin.source, node.span, {
    message: `${quote(origin, node.span)} is ${A_TYPE[typeOf(value)]}, but ${listed(wanted, "or")} is needed here`,
    label: `this is ${spell(value, origin.dialect, 6)}`,
  });
}

/** How many of the first calls, and of the last, are shown. */
const END_CALLS = 3;
const TREND_CALLS = 32;

export function tooDeep({ source, dialect }: Origin, innermost: Frame, { span }: Invocation): Failure {
  const frames: Frame[] = [];
  for (let frame: Frame | undefined = innermost; frame; frame = frame.caller) frames.push(frame);
  const list = (some: readonly Frame[]): string =>
    some
      .map((frame) => callText(frame, dialect))
      .reverse()
      .join(", ");
  return new Failure("limit", source, span, {
    message: `calls are nested ${grouped(MAX_CALL_DEPTH)} deep, the most that impdb allows`,
    notes: [
      `the first calls: ${list(frames.slice(-END_CALLS))}`,
      `the last calls: ${list(frames.slice(0, END_CALLS))}`,
      ...argumentTrends(frames, dialect),
    ],
    hint: "a recursion needs a case that returns without another call, and each call must come nearer to it",
  });
}

/** What each argument has been doing in the latest calls of the innermost procedure, as in "n = -9, falling by 2 a call". */
function argumentTrends(frames: readonly Frame[], dialect: Dialect): string[] {
  const { procedure, first } = frames[0] as Frame;
  const calls = frames
    .filter((frame) => frame.procedure === procedure)
    .slice(0, TREND_CALLS)
    .reverse();
  return procedure.parameters.flatMap(({ variable: { name } }, at) => {
    const values = calls.flatMap(({ first: { [at]: value } }) => (typeof value === "object" ? [] : (value ?? [])));
    const trend = values.length < calls.length ? [] : wordTrend(trendOf(values), "call", "the same in each call");
    return trend.map((words) => `${name} = ${oneLine(spell(first[at] as Value, dialect), 40)}, ${words}`);
  });
}

export function incomparable(origin: Origin, { span, left, right }: NodeOf<"equal">, a: Value, b: Value): Failure {
  const side = (node: Expression, value: Value): string => `${quote(origin, node.span)} is ${A_TYPE[typeOf(value)]}`;
  const message = `${side(left, a)} and ${side(right, b)}, so they cannot be compared`;
  return new Failure("type-mismatch", origin.source, span, { message });
}

export function endlessLoop({ source }: Origin, { condition }: Test): Failure {
  const wording = {
    message: "this loop can never end",
    label: "always true",
    hint: "test a variable that the body changes",
  };
  return new Failure("infinite-loop", source, condition.span, wording);
}
