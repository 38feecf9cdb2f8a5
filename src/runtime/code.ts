// Flattens the tree into instructions, one for each thing that counts as a step, in source order.

import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, Command, Loop, SimpleCommand, Test } from "../syntax/tree.ts";
import { targetOf, testsFirst, typesOf } from "../syntax/walk.ts";
import { Slots } from "./memory.ts";

export interface Instruction {
  readonly index: number;
  readonly node: SimpleCommand | Test;
  /** The node's span again: nodes come in many shapes, which makes reading it from them slow. */
  readonly span: Span;
  /** The innermost loop around it. A loop's test is inside it, and a `for`'s first part is not. */
  readonly loop: FlatLoop | undefined;
  /** It may work through whole collections, so its time grows with the memory. */
  readonly bulk: boolean;
  /** Where to go on. One past the last instruction is the end. */
  next: number;
  /** Where a test goes when its condition is false. */
  otherwise: number;
}

export interface FlatLoop {
  readonly id: number;
  readonly node: Loop;
  readonly parent: FlatLoop | undefined;
  /** Its instructions are those from `first` up to `end`. It is entered at `first`. */
  readonly first: number;
  end: number;
  test: number;
}

export interface Code {
  readonly program: Program;
  readonly slots: Slots;
  readonly instructions: readonly Instruction[];
  readonly loops: readonly FlatLoop[];
  /** Whether it has a command that prints. */
  readonly prints: boolean;
}

/** A jump whose target is not known yet. */
type Exit = readonly [from: Instruction, edge: "next" | "otherwise"];

export function flatten(program: Program, slots: Slots = new Slots()): Code {
  const instructions: Instruction[] = [];
  const loops: FlatLoop[] = [];

  const link = (exits: readonly Exit[], target: number): void => {
    for (const [from, edge] of exits) from[edge] = target;
  };

  const emit = (node: SimpleCommand | Test, loop: FlatLoop | undefined, entries: readonly Exit[]): Instruction => {
    const instruction = {
      index: instructions.length,
      node,
      span: node.span,
      loop,
      bulk: isBulk(node),
      next: -1,
      otherwise: -1,
    };
    link(entries, instruction.index);
    instructions.push(instruction);
    return instruction;
  };

  // Each of these takes the jumps that lead in, and gives those that lead out.
  const block = (commands: Block, loop: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] =>
    commands.reduce((exits, each) => command(each, loop, exits), entries);

  const command = (node: Command, loop: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] => {
    if (node.kind === "loop") return repeat(node, loop, node.init ? command(node.init, loop, entries) : entries);
    if (node.kind === "claim") return entries;
    if (node.kind !== "if") return [[emit(node, loop, entries), "next"]];
    const test = emit(node.test, loop, entries);
    return [...block(node.consequent, loop, [[test, "next"]]), ...block(node.alternative, loop, [[test, "otherwise"]])];
  };

  const repeat = (node: Loop, parent: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] => {
    const loop: FlatLoop = { id: loops.length, node, parent, first: instructions.length, end: -1, test: -1 };
    loops.push(loop);
    const test = emit(node.test, loop, testsFirst(node) ? entries : block(node.body, loop, entries));
    const [stay, leave] =
      node.keyword === "repeat" ? (["otherwise", "next"] as const) : (["next", "otherwise"] as const);
    if (testsFirst(node)) {
      const update = node.update && emit(node.update, loop, []);
      if (update) update.next = test.index;
      link(block(node.body, loop, [[test, stay]]), (update ?? test).index);
    } else test[stay] = loop.first;
    loop.test = test.index;
    loop.end = instructions.length;
    return [[test, leave]];
  };

  const exits = block(program.body, undefined, []);
  link(exits, instructions.length);
  const prints = instructions.some(({ node }) => node.kind === "print" || node.kind === "print-text");
  return { program, slots, instructions, loops, prints };
}

function isBulk(node: SimpleCommand | Test): boolean {
  if (node.kind !== "assign" && node.kind !== "declare") return false;
  const { value } = node;
  if (value.kind === "query") return value.query === "sum" || value.query === "product";
  return typesOf(value).some((type) => type !== "int" && type !== "bool");
}

export function encloses(loop: FlatLoop, index: number): boolean {
  return index >= loop.first && index < loop.end;
}

/** The loops around an instruction, innermost first. */
export function loopsAround(instruction: Instruction | undefined): FlatLoop[] {
  const loops: FlatLoop[] = [];
  for (let loop = instruction?.loop; loop; loop = loop.parent) loops.push(loop);
  return loops;
}

/** The loop that a user means at an instruction: the innermost around it, or the `for` whose first part it is. */
export function loopMeantAt({ instructions }: Code, index: number): FlatLoop | undefined {
  const [instruction, following] = [instructions[index], instructions[index + 1]?.loop];
  return following?.node.init && following.node.init === instruction?.node ? following : instruction?.loop;
}

/** The commands that write to a variable. */
export function writersOf({ instructions }: Code, name: string): Instruction[] {
  return instructions.filter(({ node }) => targetOf(node)?.name === name);
}
