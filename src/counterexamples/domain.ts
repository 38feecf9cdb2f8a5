// Works out which inputs a program can be tried on, and turns the search's candidates into them.

import { contractOf, filesOf, logicalNames, rulingContract } from "../inputs/contract.ts";
import { type Inputs, type InputValue, inputsOfCase, readInputs } from "../inputs/given.ts";
import { cannotSet } from "../inputs/settings.ts";
import { plainValue, programInputs, typesFor } from "../runtime/programInputs.ts";
import { referenceOf } from "../runtime/reference.ts";
import type { Program } from "../syntax/program.ts";
import type { Type } from "../syntax/tree.ts";
import { type AnyNode, descendants } from "../syntax/walk.ts";
import { type Int, magnitude } from "../values/integer.ts";
import { constrain } from "./constraints.ts";
import type { TesterOptions } from "./result.ts";
import { type Candidate, type Dimension, isList, isSmall, originOf, READ, type Space, unconstrained } from "./space.ts";

/** One input to judge a program on. */
export interface Attempt {
  readonly inputs: Inputs;
  /** Equal inputs of one space have the same key. */
  readonly key: string;
  /** It is small, or it is a case, so a right program ends on it within impdb's limits. */
  readonly mustEnd: boolean;
}

interface Domain {
  readonly space: Space;
  /** The cases, the input to try first if there is one, and those that the program and its reference solution have written in. */
  readonly first: readonly Candidate[];
  readonly constants: readonly Int[];
}

/** Throws a `Refusal` for a value or a range that cannot be set. */
export function domainOf(program: Program, options: TesterOptions): Domain {
  const reference = referenceOf(program);
  const [own, theirs] = [programInputs(program), reference ? programInputs(reference) : []];
  const dimensions = new Map<string, Dimension>();
  for (const { name, type } of [...theirs, ...own]) {
    // A program may take a list as a stack or as an array, but not as an integer where its spec has a list.
    const allowed = typesFor(program.spec ?? program, name);
    if (!dimensions.has(name))
      dimensions.set(name, unconstrained(name, allowed.includes(type) ? type : (allowed[0] ?? type)));
  }
  for (const [key, stated] of Object.entries(options.set ?? {})) {
    const name = key.normalize();
    const dimension = dimensions.get(name) ?? unconstrained(name, typesFor(program, name)[0] ?? "int");
    const range = typeof stated === "string" ? rangeIn(stated) : undefined;
    const read = (value: typeof stated): InputValue =>
      readInputs(program, { set: { [key]: value } }).given.get(name) as InputValue;
    dimensions.set(name, range ? ranged(dimension, `${stated}`, range, read) : { ...dimension, fixed: read(stated) });
  }
  const conditions = rulingContract(program).requires.map(({ expression }) => expression);
  // A name that only the claims have is no input, but a bound can pass through it.
  const logical = [...logicalNames(program).keys()].map((name) => unconstrained(name, "int"));
  const inputs = constrain([...dimensions.values(), ...logical], conditions).slice(0, dimensions.size);
  const space = [...inputs, ...readDimension(program, options)];
  const written = [own, theirs].map((each) => ({
    given: new Map(each.flatMap(({ name, written }) => (written === undefined ? [] : [[name, written] as const]))),
    read: [],
  }));
  const tries = [...contractOf(program).cases.map(inputsOfCase), options.first, ...written].filter(
    (inputs) => inputs !== undefined,
  );
  const first = tries
    .filter(({ given, read }) => given.size + read.length > 0)
    .map((inputs) => candidateOf(space, [inputs, ...written]));
  return { space, first, constants: constantsOf(program, space) };
}

/** The two ends of `LO..HI`. */
function rangeIn(text: string): string[] | undefined {
  const ends = text.split("..");
  return ends.length === 2 ? ends : undefined;
}

/** A list's range bounds its cells. */
function ranged(
  dimension: Dimension,
  text: string,
  ends: readonly string[],
  read: (value: string | readonly string[]) => InputValue,
): Dimension {
  const { name, type } = dimension;
  if (type === "bool") throw cannotSet(name, text, `in this program ${name} takes true or false`);
  const [min = 0, max = 0] = (type === "int" ? ends.map(read) : read(ends)) as readonly Int[];
  if (min > max) throw cannotSet(name, text, "the range is empty; write its lower end first");
  return { ...dimension, values: { min, max } };
}

/** Where no `read` is in a loop, a run takes no more values than there are such commands. */
function readDimension(program: Program, { read }: TesterOptions): Dimension[] {
  const dimension = unconstrained(READ, "array");
  if (read?.length) return [{ ...dimension, fixed: readInputs(program, { read }).read }];
  const countIn = (nodes: readonly AnyNode[]): number =>
    descendants(nodes).filter(({ kind }) => kind === "read").length;
  const { body } = referenceOf(program) ?? program;
  const most = countIn(body);
  if (most === 0) return [];
  const loops = descendants(body).filter(({ kind }) => kind === "loop");
  return [countIn(loops) > 0 ? dimension : { ...dimension, length: { min: most, max: most } }];
}

export function attemptOf(space: Space, candidate: Candidate, key: string): Attempt {
  return { inputs: inputsOf(space, candidate), key, mustEnd: isSmall(candidate) };
}

export function inputsOf(space: Space, candidate: Candidate): Inputs {
  const given = new Map<string, InputValue>();
  let read: readonly Int[] = [];
  for (let at = 0; at < space.length; at++) {
    const { name, fixed } = space[at] as Dimension;
    const value = fixed ?? (candidate[at] as InputValue);
    if (name === READ) read = value as readonly Int[];
    else given.set(name, value);
  }
  return { given, read };
}

/** Each name has its value from the first of the inputs that has one of the right kind. */
function candidateOf(space: Space, sources: readonly Inputs[]): Candidate {
  return space.map(({ name, type, values }) => {
    const offered = sources.map(({ given, read }) => (name === READ ? read : given.get(name)));
    const plain = type === "int" ? originOf(values) : plainValue(type);
    return offered.find((value) => value !== undefined && suits(type, value)) ?? plain;
  });
}

export function suits(type: Type, value: InputValue): boolean {
  return isList(value) ? type !== "int" && type !== "bool" : (type === "bool") === (typeof value === "boolean");
}

/** The integers in the commands and claims, and the ends of ranges. */
function constantsOf(program: Program, space: Space): Int[] {
  const { requires, ensures } = contractOf(program);
  const literals = literalsIn([...filesOf(program).flatMap(({ body }) => body), ...requires, ...ensures]);
  const ends = space.flatMap(({ values: { min, max } }) => [min, max]).filter((end) => typeof end === "number");
  return [...new Set([...literals, ...ends.filter((end) => magnitude(end) > 2)])];
}

/** It leaves out the cells of lists, which are data, and the values up to ±2, which come up anyway. */
export function literalsIn(roots: readonly AnyNode[]): Int[] {
  const nodes = descendants(roots);
  const data = new Set<AnyNode>(nodes.flatMap((node) => (node.kind === "list" ? node.elements : [])));
  const literals = nodes.flatMap((node) => (node.kind === "integer" && !data.has(node) ? [node.value] : []));
  return [...new Set(literals)].filter((value) => magnitude(value) > 2);
}
