// The JavaScript of one loop while it is being written: its statements, its temporaries, and its ways out.

import type { Expression } from "../../syntax/tree.ts";
import type { Int } from "../../values/integer.ts";

/** What can turn out too large for the way it is kept: an expression, or the variable in a slot. */
export type Narrow = Expression | number;

export class Script {
  readonly #lines: (string | (() => string))[] = [];
  /** When something does not fit, the code sets `overflow` to its position in this list. */
  readonly narrows: (Narrow | undefined)[] = [undefined];
  /** What each element of the code's `words` holds. */
  readonly words: Narrow[] = [];
  /** The value of each term that is a literal. */
  readonly literals = new Map<string, Int>();
  /** What the magnitude of a term cannot exceed, where that is known to be less than a double allows. */
  readonly bounds = new Map<string, number>();
  /** The instruction being written. */
  index = 0;
  /** The names and literals that hold a BigInt. Every other integer is a safe double. */
  readonly #wide = new Set<string>();
  #temporaries = 0;

  emit(line: string): void {
    this.#lines.push(line);
  }

  /** `overflow` is what has grown too large, if that is what the condition means. */
  handBackIf(condition: string, overflow?: Narrow): void {
    const note = overflow === undefined ? "" : `overflow = ${this.narrows.push(overflow) - 1};`;
    this.emit(`if (${condition}) { pc = ${this.index}; ${note} break run; }`);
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

  /** A function is called only by `text`, once the whole loop is written. */
  temporary(value: string | (() => string)): string {
    const name = `t${this.#temporaries++}`;
    this.#lines.push(() => `let ${name} = ${typeof value === "string" ? value : value()};`);
    return name;
  }

  text(): string {
    return this.#lines.map((line) => (typeof line === "string" ? line : line())).join("\n");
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
