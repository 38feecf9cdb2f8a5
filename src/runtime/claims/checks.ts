// A claim is not a step. It is checked on the way from one instruction to the next, and these are those checks.

import { filesOf, logicalNames, withFirstValues } from "../../inputs/contract.ts";
import { namesOf, variablesOfSteps } from "../../inputs/uses.ts";
import type { Program } from "../../syntax/program.ts";
import { mapOperands } from "../../syntax/rewrite.ts";
import type { Claim, Expression, NodeOf, Procedure } from "../../syntax/tree.ts";
import type { Origin } from "../faults.ts";

export interface FlatClaim {
  readonly id: number;
  readonly node: Claim;
  /** The program's text, or its spec's. */
  readonly origin: Origin;
  /** The node's expression, with `old` around each name that means a first value. */
  readonly expression: Expression;
  /** It is the program's own, and the program has a spec, which alone chooses the inputs. */
  readonly isUnderSpec: boolean;
}

export interface Check {
  readonly id: number;
  readonly claim: FlatClaim;
  /** A condition is `true`. A variant is `not-negative` when a pass starts, and `smaller` after it. */
  readonly wants: "true" | "not-negative" | "smaller";
  /** The id of the loop of an invariant or a variant. */
  readonly loop: number | undefined;
  /** The `return` before whose own step a postcondition is checked. */
  readonly returns?: NodeOf<"return">;
  /** The instruction that it comes before. */
  target: number;
}

/** Whether a claim says which runs are meant, and not what a run must do. A caller must meet a procedure's precondition. */
export function isAssumption({ role, ofProcedure }: Claim): boolean {
  return (role === "requires" && !ofProcedure) || role === "assume";
}

/** Collects a program's claims and checks while it is flattened. */
export class Checks {
  readonly claims: FlatClaim[] = [];
  /** The checks of each jump that has any. A jump with none has the first list. */
  readonly lists: (readonly Check[])[] = [[]];
  #logical: Readonly<Record<"all" | "own", ReadonlySet<string>>> | undefined;
  #ensures: readonly FlatClaim[] = [];
  #count = 0;

  /** `known` are the claims of another version of the program. Each is used again, and with it its closures. */
  constructor(
    private readonly program: Program,
    private readonly known: readonly FlatClaim[] = [],
  ) {}

  /** The names for first values. A program may have a variable `n0` of its `own`, though its spec has that name. */
  #logicalNames(): Record<"all" | "own", ReadonlySet<string>> {
    const all = new Set(logicalNames(this.program).keys());
    const variables = namesOf(all.size > 0 ? variablesOfSteps(this.program.body) : []);
    return { all, own: new Set([...all].filter((name) => !variables.has(name))) };
  }

  claim(node: Claim, file: Program = this.program): FlatClaim {
    const known = this.known[this.claims.length];
    const claim = known?.node === node ? known : this.#flattened(node, file);
    this.claims.push(claim);
    return claim;
  }

  #flattened(node: Claim, file: Program): FlatClaim {
    const isOfInputs = node.role === "requires" && !node.ofProcedure;
    const { source, dialect, spec } = file;
    const isOwn = file === this.program;
    this.#logical ??= this.#logicalNames();
    const logical = this.#logical[isOwn ? "own" : "all"];
    const { expression } = withFirstValues(node, { has: (name) => isOfInputs || logical.has(name) });
    const isUnderSpec = isOwn && spec !== undefined;
    return { id: this.claims.length, node, origin: { source, dialect }, expression, isUnderSpec };
  }

  check(claim: FlatClaim, wants: Check["wants"] = "true", loop?: number): Check {
    return { id: this.#count++, claim, wants, loop, target: -1 };
  }

  atCall({ requires, ensures }: Procedure): Check[] {
    this.#ensures = ensures.map((node) => this.claim(node));
    return requires.map((node) => this.check(this.claim(node)));
  }

  /** For a `return` of the procedure that was last given to `atCall`. */
  atReturn(returns: NodeOf<"return">): Check[] {
    const filled = (node: Expression): Expression =>
      node.kind === "result" ? { ...node, operand: returns.value } : mapOperands(node, filled);
    return this.#ensures.map((claim) => ({
      ...this.check({ ...claim, expression: filled(claim.expression) }),
      returns,
    }));
  }

  ofContract(role: "requires" | "ensures"): Check[] {
    return filesOf(this.program).flatMap(
      (file) => file.contract?.[role].map((node) => this.check(this.claim(node, file))) ?? [],
    );
  }

  /** Gives the number of the list. */
  link(checks: readonly Check[], target: number): number {
    for (const check of checks) check.target = target;
    return this.lists.push(checks) - 1;
  }
}
