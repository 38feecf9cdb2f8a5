// The JavaScript of one loop while it is being written: its statements, its temporaries, and its ways out.

import type { Expression } from "../../syntax/tree.ts";

/** What can turn out too large for a double: an expression, or the variable in a slot. */
export type Narrow = Expression | number;

export class Script {
  readonly lines: string[] = [];
  /** The code says what did not fit by its position here. */
  readonly narrows: Narrow[] = [];
  readonly words: Narrow[] = [];
  /** The instruction being written. */
  index = 0;
  /** The names and literals that hold a BigInt. Every other integer is a safe double. */
  readonly #wide = new Set<string>();
  #temporaries = 0;

  emit(line: string): void {
    this.lines.push(line);
  }

  /** `overflow` is given if the condition means that it needs a BigInt. */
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

  temporary(value: string): string {
    const name = `t${this.#temporaries++}`;
    this.emit(`let ${name} = ${value};`);
    return name;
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
