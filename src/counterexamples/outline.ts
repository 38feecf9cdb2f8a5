// Reads a program whose assertions stand in braces as a proof outline.

import { ownContract } from "../inputs/contract.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, Claim, ClaimRole, Command } from "../syntax/tree.ts";
import { type AnyNode, ownNodes, testsFirst } from "../syntax/walk.ts";

interface Outline {
  /** The program with the same steps, but with the roles that its claims have in an outline. */
  readonly program: Program;
  /** The assertions, each of which must lead to the next from any state in which it holds. */
  readonly assertions: ReadonlySet<Claim>;
}

/** Whether `--inductive` has anything to check. */
export function hasProof(program: Program): boolean {
  const isInvariant = (node: AnyNode): boolean => node.kind === "claim" && node.role === "invariant";
  return ownNodes(program.body).some(isInvariant) || outlineOf(program).assertions.size > 0;
}

/**
 * In `{P} ->> {A} c {B} ->> {Q}`, only P is the precondition and only Q the postcondition. An assertion just before a
 * loop that has no invariant becomes its invariant. A bare `{P} c {Q}` is no outline, and stays as it is.
 */
export function outlineOf(program: Program): Outline {
  const contract = ownContract(program);
  const isBraced = (node: AnyNode | undefined): node is Claim => node?.kind === "claim" && node.braced === true;
  const [[precondition, ...leading], trailing] = [
    contract.requires.filter(isBraced),
    contract.ensures.filter(isBraced).slice(0, -1),
  ];
  const hasInner = ownNodes(program.body).some((node) => isBraced(node) && node.role === "assert");
  const assertions = new Set<Claim>();
  if (!hasInner && leading.length + trailing.length === 0) return { program, assertions };

  const recast = (claim: Claim, role: ClaimRole): Claim => {
    const assertion = { ...claim, role };
    assertions.add(assertion);
    return assertion;
  };
  const lacksInvariant = (node: Command | undefined): boolean =>
    node?.kind === "loop" && testsFirst(node) && !node.init && !node.claims?.some(({ role }) => role === "invariant");
  const block = (commands: Block): Block =>
    commands.flatMap((node, at): Command | [] => {
      if (isBraced(node)) return lacksInvariant(commands[at + 1]) ? [] : recast(node, "assert");
      if (node.kind === "if")
        return { ...node, consequent: block(node.consequent), alternative: block(node.alternative) };
      if (node.kind === "block") return { ...node, body: block(node.body) };
      if (node.kind !== "loop") return node;
      const before = commands[at - 1];
      const invariant = isBraced(before) && lacksInvariant(node) ? [recast(before, "invariant")] : [];
      return { ...node, claims: [...invariant, ...(node.claims ?? [])], body: block(node.body) };
    });

  const opening = precondition && leading.length === 0 && lacksInvariant(program.body[0]) ? [precondition] : leading;
  const requires = contract.requires.filter((claim) => !leading.includes(claim));
  const ensures = contract.ensures.filter((claim) => !trailing.includes(claim));
  const body = block([...opening, ...program.body, ...trailing]);
  return { program: { ...program, body, contract: { ...contract, requires, ensures } }, assertions };
}
