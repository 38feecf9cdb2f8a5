// What a change may be made of: the program's own steps, variables and terms. Nothing comes from the reference solution.

import { contractOf, inputNames } from "../inputs/contract.ts";
import { typesFor } from "../runtime/programInputs.ts";
import { textAt } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import {
  ALL_TYPES,
  type Command,
  type Expression,
  type Local,
  ONLY,
  type Type,
  type Variable,
} from "../syntax/tree.ts";
import {
  type AnyNode,
  blocksOf,
  descendants,
  type Identity,
  identityOf,
  isCommand,
  targetOf,
  typesOf,
  valueWritten,
  variablesIn,
  writtenAt,
} from "../syntax/walk.ts";
import type { Change, Step } from "./change.ts";
import { hasCall } from "./pieces.ts";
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
  readonly #procedures: readonly Command[];
  readonly #terms: readonly Term[];
  /** The inputs that the program only reads, and that are no outputs. */
  readonly #untouched: ReadonlySet<Identity>;
  readonly #near = new Map<string, readonly Expression[]>();
  readonly #types = new Map<Identity, readonly Type[]>();

  /** The program has its inputs in the place of its data. */
  constructor(readonly program: Program) {
    const nodes = descendants(program.body);
    const steps = nodes.filter(isStep);
    for (const use of variablesIn(program.body)) {
      const known = this.#types.get(identityOf(use)) ?? (use.local ? ALL_TYPES : typesFor(program, use.name));
      const shared = known.filter((type) => use.accepts.includes(type));
      this.#types.set(identityOf(use), shared.length > 0 ? shared : known);
    }
    this.#procedures = nodes.filter((node) => node.kind === "procedure");
    this.places = placesIn(program.body);
    this.steps = steps.filter((step) => step.kind !== "skip" && valueWritten(step)?.kind !== "given");
    const changing = new Set(
      [...descendants(this.steps).flatMap(writtenAt), ...contractOf(program).outputs].map(identityOf),
    );
    this.#untouched = new Set(inputNames(program).filter((name) => !changing.has(name)));
    const terms = [...descendants(this.steps).filter(isTerm), ...steps.flatMap((step) => targetOf(step) ?? [])];
    this.#terms = terms.map((node) => ({
      node: node.kind === "variable" ? usedAs(node, { accepts: ONLY[this.typeOf(node)] }) : node,
      offset: node.span.start,
      text: textAt(program.source, node.span),
      type: this.typeOf(node),
    }));
  }

  typeOf(node: Expression): Type {
    return (node.kind === "variable" ? this.#types.get(identityOf(node)) : typesOf(node))?.[0] ?? "int";
  }

  /** The innermost procedure around an offset. */
  homeOf(offset: number): Command | undefined {
    return this.#procedures.findLast(({ span }) => span.start <= offset && offset < span.end);
  }

  /** Whether a node's names mean the same variables at another offset. */
  fitsAt(node: AnyNode, offset: number): boolean {
    if (!this.program.locals) return true;
    const visible = localsAt(this.program, offset);
    const isInside = ({ scope }: Local): boolean => node.span.start <= scope.start && scope.end <= node.span.end;
    return variablesIn([node]).every(({ name, local }) => visible.get(name) === local || (local && isInside(local)));
  }

  /** The variables, cells, lengths and constants of a type that the text has near an offset. */
  termsNear(offset: number, type: Type): readonly Expression[] {
    const key = `${offset} ${type}`;
    let found = this.#near.get(key);
    if (!found) {
      const fitting = this.#terms.filter((term) => term.type === type && this.fitsAt(term.node, offset));
      found = nearest(fitting, offset, NEAR_TERMS, ({ text }) => text).map(({ node }) => node);
      this.#near.set(key, found);
    }
    return found;
  }

  /** To write an input that the program leaves alone would only cheat, as `e := 0` does with `@ensures p = b ^ e`. */
  isFair(change: Change): boolean {
    const made = change.kind === "missing" ? change.commands : change.kind === "expression" ? [change.by] : [];
    return !descendants(made).some((node) => writtenAt(node).some((target) => this.#untouched.has(identityOf(target))));
  }

  /** Whether a command may be moved. Claims and definitions stay, and so does the data that inputs replace. */
  isMovable(command: Command): boolean {
    return command.kind === "if" || command.kind === "loop" || this.steps.includes(command as Step);
  }
}

/** The text of `int a, b` or `stack s` holds no value to change or to copy. */
export function holdsNoValue(step: Step): boolean {
  return step.kind === "declare" ? step.bare === true : step.kind === "assign" && step.form === "declaration";
}

function isStep(node: AnyNode): node is Step {
  if (node.kind === "return") return !node.implicit;
  return node.kind === "test" || (isCommand(node) && node.kind !== "claim" && blocksOf(node).length === 0);
}

function isTerm(node: AnyNode): node is Expression {
  if (node.kind === "cell" || node.kind === "query") return !hasCall(node);
  return node.kind === "variable" || (node.kind === "integer" && node.value > 1);
}

/** Another use of a variable, which declares nothing. */
export function usedAs(variable: Variable, { accepts }: Pick<Variable, "accepts">): Variable {
  return { ...variable, accepts, declared: undefined };
}
