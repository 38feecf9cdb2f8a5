// What there is to say of a program in which no failure was found, as far as its text tells.

import { contractOf, filesOf } from "../inputs/contract.ts";
import { cellList } from "../runtime/format.ts";
import type { Value } from "../runtime/memory.ts";
import { writtenValues } from "../runtime/programInputs.ts";
import { textAt } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { descendants, variablesIn } from "../syntax/walk.ts";
import { READ } from "./domain.ts";
import { referenceOf } from "./reference.ts";
import type { Coverage } from "./result.ts";
import type { Plan } from "./search.ts";

export function coverageOf(program: Program, { space }: Plan, extent: Coverage["extent"]): Coverage {
  const roles = descendants(program.body).flatMap((node) => (node.kind === "claim" ? [node.role] : []));
  const { inputs, requires, ensures } = contractOf(program);
  const uses = variablesIn([...filesOf(program).flatMap(({ body }) => body), ...inputs, ...requires, ...ensures]);
  const names = new Set([READ, ...uses.map(({ name }) => name)]);
  const hasData = ([, value]: readonly [string, Value]): boolean =>
    typeof value === "object" ? cellList(value, 2).some(Boolean) : Boolean(value);
  return {
    extent,
    hasInputs: space.length > 0,
    data: [...writtenValues(program)].find(hasData)?.[0],
    unknownNames: space.map(({ name }) => name).filter((name) => !names.has(name)),
    hasClaims: roles.some((role) => role !== "assume") || ensures.length > 0 || referenceOf(program) !== undefined,
    narrowsSpec: program.spec !== undefined && (roles.includes("assume") || requiresMore(program, program.spec)),
    undecided: undefined,
    neverRan: [],
    loops: [],
  };
}

/** A precondition that is copied from the spec asks no more than the spec does. */
function requiresMore(program: Program, spec: Program): boolean {
  const textsOf = ({ source, contract }: Program): string[] =>
    contract?.requires.map(({ expression }) => textAt(source, expression.span).replace(/\s/g, "")) ?? [];
  return textsOf(program).some((text) => !textsOf(spec).includes(text));
}
