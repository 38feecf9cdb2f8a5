// The JavaScript of one unit while it is being written: its statements, its temporaries, and its ways out.

import type { Expression, Invocation } from "../../syntax/tree.ts";
import type { Int } from "../../values/integer.ts";

/** What can turn out too large for the way it is kept: an expression, or the variable in a slot. */
export type Narrow = Expression | number;

/** What has run since the last join of control flow, and is not counted yet. */
export interface Path {
  readonly instructions: readonly number[];
  readonly steps: number;
}

export const EMPTY_PATH: Path = { instructions: [], steps: 0 };

/** A call in a command, or a read to the left of one, with the names of what `Settled` will say of it. */
export interface Settling {
  readonly node: Expression;
  readonly value: string;
  readonly left: string;
  readonly given: readonly string[];
}

/** One place at which the code hands back. */
export interface Exit {
  readonly index: number;
  readonly path: Path;
  /** What may be settled, if the place is in a command with calls. */
  readonly parts: readonly Expression[] | undefined;
  /** What has grown too large, if that is the reason. */
  readonly overflow: Narrow | undefined;
  /** The call that has handed back, if that is the reason. */
  readonly call: Invocation | undefined;
}

type Text = string | (() => string);

export class Script {
  readonly #lines: Text[] = [];
  /** The code sets `exit` to a position in this list. */
  readonly exits: Exit[] = [];
  /** The texts and listeners that the code names. */
  readonly helpers: Record<string, unknown> = {};
  /** What each element of the code's `words` holds. */
  readonly words: Narrow[] = [];
  /** The value of each term that is a literal. */
  readonly literals = new Map<string, Int>();
  /** What the magnitude of a term cannot exceed, where that is known to be less than a double allows. */
  readonly bounds = new Map<string, number>();
  /** The instruction being written. */
  index = 0;
  /** The path to the code being written. Both branches of a test go on from the same one. */
  path = EMPTY_PATH;
  /** What the command being written may have settled so far, if it has calls. */
  parts: Settling[] | undefined;
  /** Whether the code needs the inputs' first values. */
  usesFirst = false;
  /** The names and literals that hold a BigInt. Every other integer is a safe double. */
  readonly #wide = new Set<string>();
  #names = 0;
  /** The most terms that an exit of the function being written saves. */
  #saved = 0;

  /** The budget is checked at each test of a loop, each call and each return. At most `stretch` steps lie between two. */
  constructor(private readonly stretch: number) {}

  /** A function is called only once the whole unit is written. */
  emit(line: Text): void {
    this.#lines.push(line);
  }

  /** The condition that the budget may not last until it is next checked. */
  isSpent(): string {
    return `left <= ${this.path.steps + this.stretch}`;
  }

  /** `overflow` is what has grown too large, if that is what the condition means. */
  handBackIf(condition: string, overflow?: Narrow): void {
    this.emit(`if (${condition}) { ${this.#leave(overflow, undefined, [])} }`);
  }

  /** Hands back because a call has. `frame` has the terms that the call's frame needs. */
  unwind(call: Invocation, frame: readonly string[]): void {
    this.emit(this.#leave(undefined, call, frame));
  }

  /** An exit only copies. If it did more, V8 would drop its optimized code whenever an exit was first taken. */
  #leave(overflow: Narrow | undefined, call: Invocation | undefined, frame: readonly string[]): string {
    const { index, path, parts } = this;
    const exit = this.exits.push({ index, path, parts: parts?.map(({ node }) => node), overflow, call }) - 1;
    const terms = [...(parts ?? []).flatMap(({ value, left, given }) => [value, left, ...given]), ...frame];
    this.#saved = Math.max(this.#saved, terms.length);
    return `exit = ${exit}; ${terms.map((term, at) => `x${at} = ${term}; `).join("")}break run;`;
  }

  /** Quantifiers and whole collections take time but no steps, so they use up an allowance of their own. */
  spend(work: string | number): void {
    this.handBackIf(`(work -= ${work}) < 0`);
  }

  /** Hands back whatever the values, and gives a stand-in for the value that is never computed. */
  giveUp(): string {
    this.handBackIf("true");
    return "(0)";
  }

  name(): string {
    return `t${this.#names++}`;
  }

  temporary(value: Text): string {
    const name = this.name();
    this.emit(() => `let ${name} = ${textOf(value)};`);
    return name;
  }

  /** Gives the name by which the code knows a value. */
  helper(value: unknown): string {
    const name = `h${this.#names++}`;
    this.helpers[name] = value;
    return name;
  }

  /** Ends the body of a function, and gives it with the names in which its exits save their terms. */
  take(): { readonly body: () => string; readonly saved: readonly string[] } {
    const [lines, saved] = [this.#lines.splice(0), Array.from({ length: this.#saved }, (_, at) => `x${at}`)];
    this.#saved = 0;
    return { body: () => lines.map(textOf).join("\n"), saved };
  }

  /** A place for 64 bits in a typed array, where V8 need not allocate a BigInt for each value. */
  word(owner: Narrow): string {
    if (!this.words.includes(owner)) this.words.push(owner);
    return `words[${this.words.indexOf(owner)}]`;
  }

  markWide(term: string): string {
    this.#wide.add(term);
    return term;
  }

  isWide(term: string): boolean {
    return this.#wide.has(term);
  }
}

function textOf(text: Text): string {
  return typeof text === "string" ? text : text();
}
