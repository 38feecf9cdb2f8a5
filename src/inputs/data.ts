// The data that a program has written in, and how given values take its place.

import type { Program } from "../syntax/program.ts";
import type { Block, Command, NodeOf, SimpleCommand, Type } from "../syntax/tree.ts";
import { descendants, isBareDeclaration, partsOf, typesOf, variablesIn } from "../syntax/walk.ts";
import { namedInputs } from "./contract.ts";
import { variablesOfSteps, variablesReached } from "./uses.ts";

type Setter = NodeOf<"declare" | "assign">;

/** The commands at the top level that give a variable its first value, before anything reads it. */
export interface Data {
  /** Bare declarations, and then at most one command that has a value. */
  readonly setters: Setter[];
  /** Stores of constants into each cell in turn, which is how a dialect with no lists writes one. */
  readonly stores: NodeOf<"store">[];
}

const DATA = new WeakMap<Block, ReadonlyMap<string, Data>>();

export function dataOf(program: Program): ReadonlyMap<string, Data> {
  const data = DATA.get(program.body) ?? findData(program);
  DATA.set(program.body, data);
  return data;
}

function findData(program: Program): Map<string, Data> {
  const data = new Map<string, Data>();
  /** The names that have been read, or have had their data. */
  const closed = new Set<string>();
  const dataFor = (name: string): Data =>
    data.get(name) ?? (data.set(name, { setters: [], stores: [] }).get(name) as Data);
  for (const command of program.body) {
    const { reads, writes } = partsOf(command);
    const uses = variablesReached(program, writes ? reads : [command]);
    for (const { name } of uses) closed.add(name);
    if (!writes || closed.has(writes.name)) continue;
    const { setters, stores } = dataFor(writes.name);
    const isConstant =
      uses.length === 0 && !(program.locals && descendants(reads).some(({ kind }) => kind === "invoke"));
    if (command.kind === "store" && isConstant && isLiteral(command, stores.length)) stores.push(command);
    else if (stores.length > 0 || (command.kind !== "declare" && command.kind !== "assign")) closed.add(writes.name);
    else if (isConstant || command.kind === "declare") {
      setters.push(command);
      if (!isBare(command)) closed.add(writes.name);
    }
  }
  for (const each of data.values()) if (!fillsArray(each)) each.stores.length = 0;
  return data;
}

function isLiteral({ index }: NodeOf<"store">, value: number): boolean {
  return index.kind === "integer" && index.value === value;
}

function isBare(command: Setter): boolean {
  return command.kind === "declare" ? command.bare === true : isBareDeclaration(command);
}

/** A single store, or stores into only some cells, may well be part of the algorithm. */
function fillsArray({ setters, stores }: Data): boolean {
  const made = setters.at(-1)?.value;
  if (stores.length < 2) return false;
  if (made?.kind !== "zeros") return stores[0]?.grows === true;
  return made.size.kind === "integer" ? made.size.value === stores.length : true;
}

/** The commands whose place a given value takes. */
interface Replacement extends Data {
  /** The type that they give the variable. */
  readonly type: Type | undefined;
  /** The value is in the memory at step 0, since no command that is sure to run brings it there. */
  readonly atStart: boolean;
}

/** An input that a contract names replaces the data written in. Any other given value only fills a declaration, which would fail. */
export function replacementOf(program: Program, name: string): Replacement {
  const { setters = [], stores = [] } = dataOf(program).get(name) ?? {};
  const isInput = namedInputs(program).has(name);
  const top = isInput ? setters : setters.slice(0, 1).filter(({ kind }) => kind === "declare");
  const [first] = top;
  const made = first !== undefined && (first.kind === "declare" || first.mode === "create");
  const all = made ? top : [...top, ...innerDeclaration(program, name)];
  // `int a` before `a := [1, 2]` does not make it an integer.
  const typed = all.find((setter) => setter.kind === "declare" || !isBare(setter));
  const type =
    typed?.value.kind === "variable" && typed.value.accepts.length > 1 ? undefined : typed && typesOf(typed.value)[0];
  return { setters: all, stores: isInput ? stores : [], type, atStart: !made };
}

/** A declaration inside an `if` or a loop, if it is the first command to mention the name. */
function innerDeclaration({ body }: Program, name: string): Setter[] {
  const known = DECLARATIONS.get(body) ?? firstDeclarations(body);
  DECLARATIONS.set(body, known);
  return known.filter(({ target }) => target.name === name);
}

const DECLARATIONS = new WeakMap<Block, readonly Setter[]>();

function firstDeclarations(body: Block): Setter[] {
  const first = new Map(
    variablesOfSteps(body)
      .map((use) => [use.name, use] as const)
      .reverse(),
  );
  return descendants(body).filter(
    (node): node is Setter =>
      node.kind === "declare" && first.get(node.target.name) === node.target && !readsItself(node),
  );
}

function readsItself({ target, value }: Setter): boolean {
  return variablesIn([value]).some(({ name }) => name === target.name);
}

/** The program with each of these commands replaced. */
export function replaced(program: Program, replacements: ReadonlyMap<Command, SimpleCommand>): Program {
  const block = (commands: Block): Block => commands.map((command) => replacements.get(command) ?? inside(command));
  const inside = (node: Command): Command => {
    if (node.kind === "if")
      return { ...node, consequent: block(node.consequent), alternative: block(node.alternative) };
    if (node.kind !== "loop") return node;
    return { ...node, init: node.init && (replacements.get(node.init) ?? node.init), body: block(node.body) };
  };
  return replacements.size === 0 ? program : { ...program, body: block(program.body) };
}
