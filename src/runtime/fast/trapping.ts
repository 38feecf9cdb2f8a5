// Writes what the traps ask for: handing back before an arrival or a write, and telling listeners and samplers.

import type { Expression, Invocation, SimpleCommand } from "../../syntax/tree.ts";
import { ungrouped, variablesIn } from "../../syntax/walk.ts";
import type { Slots } from "../memory.ts";
import type { CountWriter } from "./counts.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { comparison } from "./integers.ts";
import type { Traps, WriteListener } from "./traps.ts";

/** A write, in terms of the generated code. */
interface Write {
  readonly address: string;
  /** The position in a collection that it writes, fills or empties. */
  readonly at?: string;
  readonly value?: Expression | undefined;
  /** The value, in the form that it has in the memory. */
  readonly term?: string;
}

export class TrapWriter {
  constructor(
    private readonly traps: Traps,
    private readonly slots: Slots,
    private readonly expressions: ExpressionWriter,
    private readonly counts: CountWriter,
  ) {}

  atArrival(): void {
    const { script } = this.expressions;
    for (const { index, hits, condition, tell } of this.traps.arrivals) {
      if (index !== script.index) continue;
      const arrival = hits ? `(${this.counts.runsOf(index)} + 1)` : "";
      const due =
        hits?.operator === "%"
          ? `${arrival} % ${hits.count} === 0`
          : hits && comparison(script, arrival, hits.operator, `${hits.count}`);
      script.emit(`if (${due ?? true}) {`);
      const matters = condition ? this.expressions.value(condition, "bool") : "true";
      if (tell) script.emit(`if (${matters}) ${script.helper(tell)}(${this.counts.steps()} + 1);`);
      else script.handBackIf(matters);
      script.emit("}");
    }
  }

  /** Hands back before a write that `changes` a watched variable, or the watched cell at `index`. */
  watch(address: string, changes = "true", index?: string): void {
    for (const trap of this.traps.writes) {
      const here = trap.index === undefined || index === undefined || `${index} === ${trap.index}`;
      const same = sameAddress(address, `${trap.address ?? this.slots.of(trap.name)}`);
      if (same) this.expressions.script.handBackIf(`${same} && ${here} && ${changes}`);
    }
  }

  /** Tells the sampler its value before a write to one of its variables. */
  sample(address: string): void {
    const [{ sampler }, { expressions }] = [this.traps, this];
    if (!sampler || expressions.scalarType(sampler.expression) === "bool") return;
    const { script, variables } = expressions;
    const same = variablesIn([sampler.expression]).flatMap(
      (each) => sameAddress(address, variables.address(each)) ?? [],
    );
    if (same.length === 0) return;
    script.emit(`if (${same.join(" || ")}) {`);
    const value = expressions.measure(sampler.expression);
    script.emit(`${script.helper(sampler.tell)}(${this.counts.steps()}, ${value}); }`);
  }

  isHeard(node: SimpleCommand): boolean {
    return this.traps.listenerFor?.(node) !== undefined;
  }

  /** The statement that reports a command's write, if anyone listens. */
  report(node: SimpleCommand, write: Write): string {
    return this.#telling(this.traps.listenerFor?.(node), write);
  }

  reportParameter(call: Invocation, parameter: number, write: Write): string {
    return this.#telling(this.traps.parameterListenerFor?.(call, parameter), write);
  }

  /** A return learns which call it ends only as it runs, from its function's `site`. */
  reportResult(parameter: number, target: string, source: string, term: string): string {
    const { parameterListenerFor } = this.traps;
    if (!parameterListenerFor) return "";
    const listeners = new Map<Invocation, WriteListener | undefined>();
    const listenerAt = (site: Invocation): WriteListener | undefined => {
      if (!listeners.has(site)) listeners.set(site, parameterListenerFor(site, parameter));
      return listeners.get(site);
    };
    return `${this.expressions.script.helper(listenerAt)}(site)?.(${this.counts.steps()} + 1, 0, 0, ${target}, ${source}, ${term}, NaN);`;
  }

  #telling(listener: WriteListener | undefined, { address, at = "0", value, term }: Write): string {
    if (!listener) return "";
    const { script, positions, variables } = this.expressions;
    const [looked] = variablesIn(value ? [value] : []);
    const from = (value && positions.get(ungrouped(value))) ?? 0;
    const source = looked ? variables.address(looked) : 0;
    const part = value && script.parts?.find(({ node }) => node === ungrouped(value));
    const settled = part ? `until - ${part.left}` : "NaN";
    return `${script.helper(listener)}(${this.counts.steps()} + 1, ${at}, ${from}, ${address}, ${source}, ${term}, ${settled});`;
  }
}

/** The condition that two addresses are the same, or nothing if they cannot be. A slot is written as its digits. */
function sameAddress(a: string, b: string): string | undefined {
  const [slots, locals] = [/^\d+$/, /^[~-]/].map((form) => [a, b].filter((each) => form.test(each)).length);
  return a === b || slots === 0 || (slots === 1 && locals === 0) ? `${a} === ${b}` : undefined;
}
