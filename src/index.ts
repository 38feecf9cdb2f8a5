// impdb as a library. All that is exported here is promised, so it is little, and it hands out plain data.

import { Debugger as Session } from "./debugger/debugger.ts";
import type { Move, StopReason } from "./debugger/moves.ts";
import { askCauses, askWhy } from "./debugger/questions.ts";
import { type ParseOptions, parse as parseText } from "./dialects/index.ts";
import type { JsonCause, JsonCauses } from "./explain/causeTree.ts";
import {
  type Derived,
  type DeriveOptions,
  derive as deriveLines,
  deriveRows,
  FORMATS,
} from "./explain/derivation/derive.ts";
import type { JsonConfiguration, JsonInference, JsonRow } from "./explain/derivation/json.ts";
import { STYLES } from "./explain/derivation/rules.ts";
import { flatten } from "./runtime/code.ts";
import { type JsonValue, type JsonVariable, jsonValue, jsonVariables } from "./runtime/format.ts";
import { interpret as interpretCode } from "./runtime/interpreter.ts";
import { type JsonLine, jsonLine, latestLines } from "./runtime/output.ts";
import { initialState } from "./runtime/state.ts";
import { complete } from "./runtime/task.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "./source/render.ts";
import { lineOf, type Span } from "./source/source.ts";
import { listed } from "./source/text.ts";
import type { Program as Tree } from "./syntax/program.ts";

export type {
  DeriveOptions,
  JsonCause as Cause,
  JsonCauses as Causes,
  JsonConfiguration as Configuration,
  JsonDiagnostic as ProgramError,
  JsonInference as Inference,
  JsonValue as Value,
  JsonVariable as Variable,
  ParseOptions,
  Span,
  StopReason,
};

/** A program that parsed. Only `parse` makes one. */
export interface Program {
  /** The dialect's id. */
  readonly dialect: string;
  /** The text that spans refer to. Its lines end in a plain line feed. */
  readonly text: string;
}

export type Parsed =
  { readonly ok: true; readonly program: Program } | { readonly ok: false; readonly errors: readonly JsonDiagnostic[] };

export interface Step {
  /** How many steps are done, this one included. */
  readonly step: number;
  readonly line: number;
  readonly ran: Span;
  readonly next: Span | undefined;
  /** The name of the variable that it wrote. */
  readonly wrote: string | undefined;
  /** The line that it added to the output. */
  readonly printed?: JsonLine;
}

export interface Result {
  readonly steps: number;
  readonly variables: readonly JsonVariable[];
  readonly error: JsonDiagnostic | null;
}

const TREES = new WeakMap<Program, Tree>();

function treeOf(program: Program): Tree {
  const tree = TREES.get(program);
  if (tree) return tree;
  throw new TypeError("expected the `program` of a successful parse");
}

/** Parses text, or a file's bytes. Throws for an unknown dialect, and for bytes that are not text. */
export function parse(input: string | Uint8Array, options?: ParseOptions): Parsed {
  const parsed = parseText(input, options);
  if (!parsed.ok) return { ok: false, errors: parsed.errors.map(jsonDiagnostic) };
  const program = { dialect: parsed.program.dialect.id, text: parsed.program.source.text };
  TREES.set(program, parsed.program);
  return { ok: true, program };
}

/** Yields after each command, and returns the final memory or the error. */
export function* interpret(program: Program): Generator<Step, Result, void> {
  const tree = treeOf(program);
  const code = flatten(tree);
  const state = initialState(code);
  for (const steps = interpretCode(code, state); ; ) {
    const { done, value } = steps.next();
    if (done) {
      return {
        steps: state.steps,
        variables: jsonVariables(state.memory),
        error: value ? jsonDiagnostic(value) : null,
      };
    }
    if (!value) continue;
    const { ran, next, change, printed } = value;
    const step = { step: state.steps, line: lineOf(tree.source, ran), ran, next, wrote: change?.name };
    yield printed === undefined ? step : { ...step, printed: jsonLine(printed) };
  }
}

/** A time-travel debugger that starts at step 0. A move blocks until it stops, and gives the reason. */
export class Debugger {
  readonly #session: Session;

  constructor(program: Program) {
    this.#session = new Session(treeOf(program));
  }

  /** How many steps are done. */
  get steps(): number {
    return this.#session.state.steps;
  }

  /** The line about to run. There is none at the end. */
  get line(): number | undefined {
    const { current, program } = this.#session;
    return current && lineOf(program.source, current.span);
  }

  get variables(): JsonVariable[] {
    return jsonVariables(this.#session.memory);
  }

  /** The latest 1,000 lines that have been printed up to this stop. */
  get output(): JsonLine[] {
    return latestLines(this.#session.state.output).map(jsonLine);
  }

  get error(): JsonDiagnostic | null {
    return this.#session.error ? jsonDiagnostic(this.#session.error) : null;
  }

  #move(move: Move): StopReason {
    return complete(this.#session.move(move)).reason;
  }

  next(): StopReason {
    return this.#move({ kind: "step", direction: "forward" });
  }

  back(): StopReason {
    return this.#move({ kind: "step", direction: "backward" });
  }

  continue(): StopReason {
    return this.#move({ kind: "continue", direction: "forward" });
  }

  reverse(): StopReason {
    return this.#move({ kind: "continue", direction: "backward" });
  }

  /** Ignores breakpoints, and stops early at the end or an error. So it also runs a program under a limit. */
  goto(step: number): StopReason {
    return this.#move({ kind: "goto", step: wholeNumber(step, "a step") });
  }

  /** Gives a function that removes the breakpoint. */
  breakAt(line: number, condition?: string): () => void {
    const { id } = this.#session.breakpoints.add({ line, condition });
    return () => void this.#session.breakpoints.remove(id);
  }

  /** Throws an `Error` if the expression is wrong. */
  evaluate(expression: string): JsonValue {
    return jsonValue(this.#session.evaluate(expression));
  }

  /** Says which step last wrote each thing that an expression reads, and what that step read. */
  why(expression: string): string {
    return complete(askWhy(this.#session, expression)).lines.join("\n");
  }

  /** Follows an expression's value back to its source; with no expression, what the current command reads. */
  causes(expression?: string, { depth }: Pick<CausesOptions, "depth"> = {}): JsonCauses {
    return complete(askCauses(this.#session, expression, depth && wholeNumber(depth, "a depth"))).json;
  }
}

export interface CausesOptions {
  /** The step to ask at. Without it, that is the end of the run, or its error. */
  readonly at?: number;
  /** How many computing steps to follow on each path. The default is 2. */
  readonly depth?: number;
}

/** Runs a program, and follows a value back to its source. Throws an `Error` if it has no value at that step. */
export function causes(program: Program, expression?: string, options: CausesOptions = {}): JsonCauses {
  const { at } = options;
  const debug = new Debugger(program);
  debug.goto(at ?? Number.MAX_SAFE_INTEGER);
  if (at !== undefined && debug.steps < at)
    throw new RangeError(`there is no step ${at}: the run stops at step ${debug.steps}`);
  return debug.causes(expression, options);
}

export interface DerivationResult extends Result {
  /** Why the derivation is missing or stops short: an error, or `maxSteps`. */
  readonly trouble: string | null;
}

/** Yields the rows of a run's derivation as they are found: configurations, or for `big` a tree's nodes. */
export function* derive(
  program: Program,
  options: Pick<DeriveOptions, "style" | "maxSteps"> = {},
): Generator<JsonRow, DerivationResult, void> {
  const found: JsonRow[] = [];
  for (const task = deriveRows(treeOf(program), checked(options), (row) => found.push(row)); ; ) {
    const { done, value } = task.next();
    yield* found.splice(0);
    if (done) return resultOf(value);
  }
}

/** A run's derivation as `impdb derive` prints it. */
export function formatDerivation(
  program: Program,
  options: DeriveOptions = {},
): DerivationResult & { readonly text: string } {
  let text = "";
  const derived = complete(deriveLines(treeOf(program), checked(options), (line) => (text += `${line}\n`)));
  return { text, ...resultOf(derived) };
}

function resultOf({ cursor: { state, error }, trouble }: Derived): DerivationResult {
  const variables = jsonVariables(state.memory);
  return { steps: state.steps, variables, error: error ? jsonDiagnostic(error) : null, trouble: trouble ?? null };
}

function checked(options: DeriveOptions): DeriveOptions {
  const { style = "big", format = "text", maxSteps = 0, width = 0 } = options;
  if (!STYLES.includes(style)) throw new RangeError(`a style is ${listed(STYLES, "or")}, not ${style}`);
  if (!FORMATS.includes(format)) throw new RangeError(`a format is ${listed(FORMATS, "or")}, not ${format}`);
  wholeNumber(maxSteps, "maxSteps");
  wholeNumber(width, "a width");
  return options;
}

function wholeNumber(value: number, what: string): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new RangeError(`${what} is a whole number from 0, not ${value}`);
}
