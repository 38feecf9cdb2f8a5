// Writes the checks of claims. Where one fails the code hands back, and the generator finds out why.

import type { Check } from "../claims/checks.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { asInt } from "./integers.ts";
import type { Terms } from "./notation.ts";

/** The checks that come before the loop's instructions, in the order in which they are made. */
export function checksIn({ checks }: Code, { first, end }: FlatLoop): Check[] {
  const inside = checks.flatMap((list) => list.filter(({ target }) => target >= first && target < end));
  return [...new Set(inside)].sort((a, b) => a.id - b.id);
}

/** The code keeps `due` as the generator would, so that a state is the same whichever of the two made it. */
export class ClaimWriter {
  readonly #checks: readonly Check[];

  constructor(
    private readonly terms: Terms,
    private readonly code: Code,
    loop: FlatLoop,
  ) {
    this.#checks = checksIn(code, loop);
  }

  before(index: number): void {
    const { script } = this.terms;
    for (const check of this.#checks.filter(({ target }) => target === index)) {
      const lists = this.code.checks.flatMap((list, at) => (list.includes(check) ? `due === ${at}` : []));
      script.emit(`if (${lists.join(" || ")}) {`);
      const [value, held] = [this.terms.value(check.claim.expression), `held[${check.claim.id}]`];
      script.handBackIf(
        { true: `!${value}`, "not-negative": `${value} < 0`, smaller: `${value} >= ${held}` }[check.wants],
      );
      script.emit(check.wants === "smaller" ? "}" : `${held} = ${check.wants === "true" || asInt(script, value)}; }`);
    }
  }

  after(index: number, outcome: string): void {
    if (this.#checks.length === 0) return;
    const { nextChecks, otherwiseChecks } = this.code.instructions[index] as Instruction;
    this.terms.script.emit(`due = ${outcome} ? ${nextChecks} : ${otherwiseChecks};`);
  }
}
