// Claims are read as commands where they stand. This moves each to its loop, or to the contract of its procedure or of the program.

import { Failure } from "../../source/diagnostic.ts";
import type { Parser } from "../parser.ts";
import type { Program } from "../program.ts";
import type { Block, Claim, Command, Loop, Procedure, Variable } from "../tree.ts";

export function placeClaims(parser: Parser, commands: Block): Pick<Program, "body" | "contract"> {
  const { claims: found, source } = parser;
  if (!found.seen) return { body: commands };
  let [requires, ensures]: [Claim[], Claim[]] = [[], []];

  /** `own` collects what the block says of the loop whose body it is. */
  function block(commands: Block, own?: Claim[]): Block {
    const placed: Command[] = [];
    let [waiting, first]: [Claim[], boolean] = [[], true];
    const release = (): void => {
      for (const claim of waiting) {
        if (own && first) own.push(claim);
        else stray(claim);
      }
      [waiting, first] = [[], false];
    };
    for (const command of commands) {
      if (command.kind === "claim") {
        if (command.role === "requires" || command.role === "ensures")
          (command.role === "requires" ? requires : ensures).push(command);
        else if (!isOfLoop(command)) placed.push(command);
        else (own && first && found.inHeader.has(command) ? own : waiting).push(command);
        continue;
      }
      // In `while a do @invariant I while b do ...`, I belongs to the inner loop. But if the inner body starts with an
      // invariant too, then this text writes invariants first in the body, and I belongs to the outer loop.
      const outer =
        command.kind === "loop" &&
        first &&
        own?.length === 0 &&
        isOfLoop(command.body[0]) &&
        command.body[1]?.kind !== "loop";
      const before = command.kind === "loop" && !outer ? waiting.splice(0) : [];
      release();
      if (command.kind === "loop") placed.push(loop(command, before));
      else if (command.kind === "procedure") placed.push(procedure(command));
      else if (command.kind === "block") placed.push({ ...command, body: block(command.body) });
      else if (command.kind !== "if") placed.push(command);
      else placed.push({ ...command, consequent: block(command.consequent), alternative: block(command.alternative) });
    }
    release();
    return placed;
  }

  function loop(command: Loop, before: readonly Claim[]): Loop {
    const claims = [...before, ...(command.claims ?? [])];
    const body = block(command.body, claims);
    return claims.length > 0 ? { ...command, body, claims } : { ...command, body };
  }

  function procedure(command: Procedure): Procedure {
    const outer = [requires, ensures] as const;
    [requires, ensures] = [[], []];
    const placed = { ...command, body: block(command.body), requires, ensures };
    [requires, ensures] = outer;
    return placed;
  }

  function stray({ span, role }: Claim): void {
    const wording = {
      message: `this ${role} belongs to no loop`,
      hint: "put it just before its loop, or first in the loop's body",
    };
    found.errors.push(new Failure("syntax", source, span, wording).diagnostic);
  }

  const body = block(commands);
  const contract = {
    inputs: distinct(found.input),
    outputs: distinct(found.output),
    requires,
    ensures,
    cases: found.cases,
  };
  return Object.values(contract).some(({ length }) => length > 0) ? { body, contract } : { body };
}

function isOfLoop(command: Command | undefined): boolean {
  return command?.kind === "claim" && (command.role === "invariant" || command.role === "variant");
}

function distinct(variables: readonly Variable[]): Variable[] {
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}
