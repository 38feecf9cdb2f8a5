// The library's programs: parsing one, checking it, and giving it inputs.

import { refuseFaulty } from "../counterexamples/spec.ts";
import { parse as parseText } from "../dialects/index.ts";
import { asSpec, withSpec } from "../inputs/contract.ts";
import { type InputOptions, type Inputs, readInputs } from "../inputs/given.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "../source/render.ts";
import type { Program as Tree } from "../syntax/program.ts";
import { diagnose } from "../warnings/warnings.ts";

/** A program that parsed. Only `parse` makes one. */
export interface Program {
  /** The dialect's id. */
  readonly dialect: string;
  /** The text that spans refer to. Its lines end in a plain line feed. */
  readonly text: string;
}

export type Parsed =
  { readonly ok: true; readonly program: Program } | { readonly ok: false; readonly errors: readonly JsonDiagnostic[] };

/** Its `set` and `read` serve each run of the program that does not give its own. */
export interface ParseOptions extends InputOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string | undefined;
  /** A dialect's id. Without it the extension decides, and then the content. */
  readonly dialect?: string | undefined;
  /** A program whose contract holds too, and whose commands, if it has any, are the reference solution. */
  readonly spec?: Program | undefined;
}

export interface Finding extends JsonDiagnostic {
  readonly severity: "error" | "warning";
}

interface Prepared {
  readonly tree: Tree;
  readonly inputs: Inputs;
}

const PREPARED = new WeakMap<Program, Prepared>();

/** The tree behind a program, and the inputs of one run. Throws for a value that the program cannot take. */
export function prepared(program: Program, options: InputOptions = {}): Prepared {
  const usual = PREPARED.get(program);
  if (!usual) throw new TypeError("expected the `program` of a successful parse");
  const { given, read } = readInputs(usual.tree, options);
  const all = usual.inputs.given.size === 0 ? given : new Map([...usual.inputs.given, ...given]);
  return { tree: usual.tree, inputs: { given: all, read: options.read ? read : usual.inputs.read } };
}

/** Parses text, or a file's bytes. Throws for an unknown dialect, a wrong input, a faulty spec, and bytes that are not text. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const parsed = parseText(input, options);
  if (!parsed.ok) return { ok: false, errors: parsed.errors.map(jsonDiagnostic) };
  const spec = options.spec && asSpec(prepared(options.spec).tree);
  if (spec) refuseFaulty(spec);
  const tree = withSpec(parsed.program, spec);
  const program = { dialect: tree.dialect.id, text: tree.source.text };
  PREPARED.set(program, { tree, inputs: readInputs(tree, options) });
  return { ok: true, program };
}

/** The errors and likely mistakes of a text, or the warnings of a program, as `impdb check` finds them. */
export function check(input: string | Uint8Array | Program, options: ParseOptions = {}): Finding[] {
  const isText = typeof input === "string" || input instanceof Uint8Array;
  const parsed = isText ? parse(input, options) : ({ ok: true, program: input } as const);
  if (!parsed.ok) return parsed.errors.map((error) => ({ severity: "error", ...error }));
  const { tree, inputs } = prepared(parsed.program, options);
  return diagnose({ ok: true, program: tree }, inputs).map((each) => ({
    severity: each.severity,
    ...jsonDiagnostic(each),
  }));
}

export function wholeNumber(value: number, what: string): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new RangeError(`${what} is a whole number from 0, not ${value}`);
}
