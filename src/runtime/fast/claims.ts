// Writes the checks of claims. Where one fails the code hands back, and the generator finds out why.

import type { Check } from "../claims/checks.ts";
import type { Code } from "../code.ts";
import { asInt } from "./integers.ts";
import type { Terms } from "./notation.ts";

/** The code keeps `due` as the generator would, so that a state is the same whichever of the two made it. */
export class ClaimWriter {
  constructor(
    private readonly terms: Terms,
    private readonly code: Code,
    private readonly checks: readonly Check[],
  ) {}

  /** The checks before the first step of the instruction being written. */
  atArrival(): void {
    this.#write(this.checks.filter(({ returns }) => !returns));
  }

  /** The postconditions, which wait until a `return` has made its calls. */
  atReturn(): void {
    this.#write(this.checks.filter(({ returns }) => returns));
  }

  /** `list` is an expression for the number of the list of checks that the step just written leads to. */
  makeDue(list: string | number): void {
    if (this.checks.length > 0) this.terms.script.emit(`due = ${list};`);
  }

  #write(checks: readonly Check[]): void {
    const { script } = this.terms;
    for (const check of checks.filter(({ target }) => target === script.index)) {
      const lists = this.code.checks.flatMap((list, at) => (list.includes(check) ? `due === ${at}` : []));
      script.emit(`if (${lists.join(" || ") || false}) {`);
      const [value, held] = [this.terms.value(check.claim.expression), `held[${check.claim.id}]`];
      script.handBackIf(
        { true: `!${value}`, "not-negative": `${value} < 0`, smaller: `${value} >= ${held}` }[check.wants],
      );
      script.emit(check.wants === "smaller" ? "}" : `${held} = ${check.wants === "true" || asInt(script, value)}; }`);
    }
  }
}
