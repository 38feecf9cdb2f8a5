// What a change may be made of: the program's own steps, variables and terms. Nothing comes from the reference solution.

import { typesFor } from "../runtime/programInputs.ts";
import { textAt } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Command, Expression, Type } from "../syntax/tree.ts";
import { type AnyNode, blocksOf, descendants, isCommand, targetOf, typesOf, valueWritten } from "../syntax/walk.ts";
import type { Step } from "./change.ts";
import { nearest, type Place, placesIn } from "./places.ts";

/** Only so many terms are tried in one place, so that the changes grow no faster than the program. */
const NEAR_TERMS = 12;

interface Term {
  readonly node: Expression;
  readonly offset: number;
  readonly text: string;
  readonly type: Type;
}

export class Stock {
  readonly places: readonly Place[];
  /** The steps that may be changed, in the order of the text. */
  readonly steps: readonly Step[];
  readonly #terms: readonly Term[];
  readonly #types = new Map<string, Type>();

  /** The program has its inputs in the place of its data. */
  constructor(readonly program: Program) {
    const nodes = descendants(program.body);
    const steps = nodes.filter(isStep);
    this.places = placesIn(program.body);
    this.steps = steps.filter((step) => step.kind !== "skip" && valueWritten(step)?.kind !== "given");
    const terms = [...descendants(this.steps).filter(isTerm), ...steps.flatMap((step) => targetOf(step) ?? [])];
    this.#terms = terms.map((node) => ({
      node,
      offset: node.span.start,
      text: textAt(program.source, node.span),
      type: this.typeOf(node),
    }));
  }

  typeOf(node: Expression): Type {
    if (node.kind !== "variable") return typesOf(node)[0] ?? "int";
    const type = this.#types.get(node.name) ?? typesFor(this.program, node.name)[0] ?? "int";
    this.#types.set(node.name, type);
    return type;
  }

  /** The variables, cells, lengths and constants of a type that the text has near an offset. */
  termsNear(offset: number, type: Type): Expression[] {
    const fitting = this.#terms.filter((term) => term.type === type);
    return nearest(fitting, offset, NEAR_TERMS, ({ text }) => text).map(({ node }) => node);
  }

  /** Whether a command may be moved. Claims stay, and so does the data that inputs replace. */
  isMovable(command: Command): boolean {
    return blocksOf(command).length > 0 || this.steps.includes(command as Step);
  }
}

function isStep(node: AnyNode): node is Step {
  return node.kind === "test" || (isCommand(node) && node.kind !== "claim" && blocksOf(node).length === 0);
}

function isTerm(node: AnyNode): node is Expression {
  return ["variable", "cell", "query"].includes(node.kind) || (node.kind === "integer" && node.value > 1);
}
