// What there is to say of a program in which no failure was found, as far as its text tells.

import { contractOf, filesOf } from "../inputs/contract.ts";
import { namesOf } from "../inputs/uses.ts";
import { cellList } from "../runtime/format.ts";
import type { Value } from "../runtime/memory.ts";
import { writtenValues } from "../runtime/programInputs.ts";
import { referenceOf } from "../runtime/reference.ts";
import type { Program } from "../syntax/program.ts";
import { descendants, variablesIn } from "../syntax/walk.ts";
import { hasProof } from "./outline.ts";
import type { Coverage } from "./result.ts";
import type { Plan } from "./search.ts";
import { type Dimension, INTEGERS, READ } from "./space.ts";

export function coverageOf(program: Program, { space }: Plan, extent: Coverage["extent"]): Coverage {
  const { inputs, requires, ensures } = contractOf(program);
  const uses = variablesIn([...filesOf(program).flatMap(({ body }) => body), ...inputs, ...requires, ...ensures]);
  const names = new Set([READ, ...namesOf(uses)]);
  const hasData = ([, value]: readonly [string, Value]): boolean =>
    typeof value === "object" ? cellList(value, 2).some(Boolean) : Boolean(value);
  return {
    extent: extent === "all" && space.some(isClipped) ? "64-bits" : extent,
    hasInputs: space.length > 0,
    data: [...writtenValues(program)].find(hasData)?.[0],
    unknownNames: space.map(({ name }) => name).filter((name) => !names.has(name)),
    hasClaims: hasClaims(program),
    offersProof: hasProof(program),
    undecided: undefined,
    neverRan: [],
    starts: [],
  };
}

/** Whether anything says what is right: a claim, a case with results, or a reference solution. */
export function hasClaims(program: Program): boolean {
  const roles = descendants(program.body).flatMap((node) => (node.kind === "claim" ? [node.role] : []));
  const { ensures, cases } = contractOf(program);
  return (
    roles.some((role) => role !== "assume") ||
    ensures.length > 0 ||
    cases.some(({ expected }) => expected.length > 0) ||
    referenceOf(program) !== undefined
  );
}

/** Whether the precondition allows integers beyond those that a search makes. */
function isClipped({ fixed, follows, type, values: { min, max }, length }: Dimension): boolean {
  const hasIntegers =
    fixed === undefined && (type === "int" ? follows === undefined : type !== "bool" && length.max > 0);
  return hasIntegers && (min === INTEGERS.min || max === INTEGERS.max);
}
