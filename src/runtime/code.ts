// Flattens the tree into instructions, one for each command and each test: the program's own in source order, and
// then those of each procedure.

import type { Span } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, ClaimRole, Command, Loop, NodeOf, Procedure, SimpleCommand, Test } from "../syntax/tree.ts";
import { callsIn, targetOf, testsFirst, typesOf } from "../syntax/walk.ts";
import { type Check, Checks, type FlatClaim } from "./claims/checks.ts";
import { type Memory, Slots } from "./memory.ts";
import type { Output } from "./output.ts";
import type { Task } from "./task.ts";

export interface Instruction {
  readonly index: number;
  readonly node: SimpleCommand | Test;
  /** The node's span again: nodes come in many shapes, which makes reading it from them slow. */
  readonly span: Span;
  /** The innermost loop around it. A loop's test is inside it, and a `for`'s first part is not. */
  readonly loop: FlatLoop | undefined;
  /** The procedure in whose body it stands. */
  readonly procedure: FlatProcedure | undefined;
  /** It has calls. Each is a step, and other instructions run before this one's own step. */
  readonly calls: boolean;
  /** It may work through whole collections, so its time grows with the memory. */
  readonly bulk: boolean;
  /** Where to go on. One past the last instruction is the end. */
  next: number;
  /** Where a test goes when its condition is false. */
  otherwise: number;
  /** The list of checks on the way to `next`, and on the way to `otherwise`. */
  nextChecks: number;
  otherwiseChecks: number;
  /** The list that is due when one of its calls has returned: a `return` is then checked against the postcondition. */
  resumeChecks: number;
}

export interface FlatProcedure {
  readonly node: Procedure;
  /** The id of the procedure in which it is defined. */
  readonly owner: number | undefined;
  /** Its instructions are those from `entry` up to `end`. */
  entry: number;
  end: number;
  /** The list of checks that is due just after a call. */
  entryChecks: number;
}

export interface FlatLoop {
  readonly id: number;
  readonly node: Loop;
  readonly parent: FlatLoop | undefined;
  /** Its instructions are those from `first` up to `end`. It is entered at `first`. */
  readonly first: number;
  end: number;
  test: number;
  /** The ids of its variants among the claims. */
  readonly variants: readonly number[];
}

/** What a run has to show at its end. */
export interface FinalState {
  readonly code: Code;
  readonly state: { readonly memory: Memory; readonly output: Output; readonly ownClaimsOff: boolean };
}

export interface Code {
  readonly program: Program;
  readonly slots: Slots;
  readonly instructions: readonly Instruction[];
  /** The instruction at step 0. */
  readonly entry: number;
  readonly loops: readonly FlatLoop[];
  /** By id. The optimizer may leave a gap, where it drops a definition with its block. */
  readonly procedures: readonly FlatProcedure[];
  /** How many variables the blocks outside all procedures have. They lie first in a memory's `locals`. */
  readonly blockLocals: number;
  /** Whether it has a command that prints. */
  readonly prints: boolean;
  readonly claims: readonly FlatClaim[];
  /** Lists of checks, of which the first is empty. */
  readonly checks: readonly (readonly Check[])[];
  /** The list that is due at step 0. */
  readonly firstChecks: number;
  /** Compares the end of a run with its cases and with a reference solution's. Throws a `Failure`. */
  readonly compare: ((end: FinalState) => Task<void>) | undefined;
  /** The code that it is a version of. Nobody reads the errors of a version, so its broken claims are not worded. */
  readonly original: Code | undefined;
}

/** A jump whose target is not known yet, with the checks that it has passed so far. */
interface Exit {
  /** There is none for the program's start, and none yet for the jump back of a loop that tests last. */
  readonly from: Instruction | undefined;
  readonly edge: "next" | "otherwise";
  checks?: Check[];
}

export function flatten(
  program: Program,
  slots: Slots = new Slots(),
  compare?: Code["compare"],
  original?: Code,
): Code {
  const instructions: Instruction[] = [];
  const loops: FlatLoop[] = [];
  const checks = new Checks(program, original?.claims);
  const defined: FlatProcedure[] = [];
  let procedure: FlatProcedure | undefined;

  const link = (exits: readonly Exit[], target: number): void => {
    for (const exit of exits) if (exit.from) jump(exit, exit.from, target);
  };

  const jump = ({ edge, checks: passed }: Exit, from: Instruction, target: number): void => {
    from[edge] = target;
    if (passed) from[`${edge}Checks`] = checks.link(passed, target);
  };

  const through = (exits: readonly Exit[], passed: readonly Check[], evenIfNone = false): readonly Exit[] => {
    for (const exit of passed.length > 0 || evenIfNone ? exits : []) {
      exit.checks ??= [];
      for (const check of passed) exit.checks.push(check);
    }
    return exits;
  };

  const emit = (node: SimpleCommand | Test, loop: FlatLoop | undefined, entries: readonly Exit[]): Instruction => {
    const calls = program.locals !== undefined && callsIn(node).length > 0;
    const instruction = {
      index: instructions.length,
      node,
      span: node.span,
      loop,
      procedure,
      calls,
      bulk: calls || isBulk(node),
      next: -1,
      otherwise: -1,
      nextChecks: 0,
      otherwiseChecks: 0,
      resumeChecks: 0,
    };
    link(entries, instruction.index);
    instructions.push(instruction);
    return instruction;
  };

  // Each of these takes the jumps that lead in, and gives those that lead out.
  const block = (commands: Block, loop: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] =>
    commands.reduce((exits, each) => command(each, loop, exits), entries);

  const command = (node: Command, loop: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] => {
    if (node.kind === "claim") return through(entries, [checks.check(checks.claim(node))]);
    if (node.kind === "block") return block(node.body, loop, entries);
    if (node.kind === "return") return leave(node, loop, entries);
    if (node.kind === "procedure") {
      defined.push({ node, owner: procedure?.node.id, entry: -1, end: -1, entryChecks: 0 });
      return entries;
    }
    if (node.kind === "loop") return repeat(node, loop, node.init ? command(node.init, loop, entries) : entries);
    if (node.kind !== "if") return [{ from: emit(node, loop, entries), edge: "next" }];
    const from = emit(node.test, loop, entries);
    return [
      ...block(node.consequent, loop, [{ from, edge: "next" }]),
      ...block(node.alternative, loop, [{ from, edge: "otherwise" }]),
    ];
  };

  const leave = (node: NodeOf<"return">, loop: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] => {
    const ensured = checks.atReturn(node);
    const instruction = emit(node, loop, through(entries, ensured));
    if (instruction.calls && ensured.length > 0) instruction.resumeChecks = checks.link(ensured, instruction.index);
    return [];
  };

  const repeat = (node: Loop, parent: FlatLoop | undefined, entries: readonly Exit[]): readonly Exit[] => {
    const claims = node.claims?.map((claim) => checks.claim(claim)) ?? [];
    const variants = claims.flatMap((claim) => (claim.node.role === "variant" ? claim.id : []));
    const loop: FlatLoop = { id: loops.length, node, parent, first: instructions.length, end: -1, test: -1, variants };
    loops.push(loop);
    const each = (role: ClaimRole, wants: Check["wants"]): Check[] =>
      claims.filter((claim) => claim.node.role === role).map((claim) => checks.check(claim, wants, loop.id));
    const [starting, invariants, ending] = [
      each("variant", "not-negative"),
      each("invariant", "true"),
      each("variant", "smaller"),
    ];
    const ended = (exits: readonly Exit[]): readonly Exit[] => through(through(exits, invariants), ending);
    const [stay, leave] =
      node.keyword === "repeat" ? (["otherwise", "next"] as const) : (["next", "otherwise"] as const);
    let test: Instruction;
    if (testsFirst(node)) {
      test = emit(node.test, loop, through(entries, invariants));
      const update = node.update && emit(node.update, loop, []);
      const exits = block(node.body, loop, through([{ from: test, edge: stay }], starting));
      if (update) link(exits, update.index);
      link(ended(update ? [{ from: update, edge: "next" }] : exits), test.index);
    } else {
      const again: Exit = { from: undefined, edge: stay };
      test = emit(node.test, loop, ended(block(node.body, loop, through([...entries, again], starting))));
      jump(again, test, loop.first);
    }
    loop.test = test.index;
    loop.end = instructions.length;
    return [{ from: test, edge: leave }];
  };

  const start: Exit = { from: undefined, edge: "next" };
  const exits = block(program.body, undefined, through([start], checks.ofContract("requires")));
  through(exits, checks.ofContract("ensures"), compare !== undefined);
  const isEmpty = instructions.length === 0;
  const procedures: FlatProcedure[] = [];
  for (procedure of defined) {
    const call: Exit = { from: undefined, edge: "next" };
    procedure.entry = instructions.length;
    block(procedure.node.body, undefined, through([call], checks.atCall(procedure.node)));
    procedure.end = instructions.length;
    procedure.entryChecks = call.checks ? checks.link(call.checks, procedure.entry) : 0;
    procedures[procedure.node.id] = procedure;
  }
  link(exits, instructions.length);
  const entry = isEmpty ? instructions.length : 0;
  const firstChecks = start.checks ? checks.link(start.checks, entry) : 0;
  const prints = instructions.some(({ node }) => node.kind === "print" || node.kind === "print-text");
  return {
    program,
    slots,
    instructions,
    entry,
    loops,
    procedures,
    blockLocals: program.locals?.filter(({ owner }) => owner === undefined).length ?? 0,
    prints,
    claims: checks.claims,
    checks: checks.lists,
    firstChecks,
    compare,
    original,
  };
}

/** The same program with other commands, but with the same claims. Thousands are made and run, so they share all they can. */
export function versionOf(original: Code, body: Block): Code {
  return flatten({ ...original.program, body }, original.slots, original.compare, original);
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

/** Whoever names the line of a `for` means the loop, whose test runs on every pass, and not its first part. */
export function instructionMeant(code: Code, first: Instruction): Instruction {
  const loop = loopMeantAt(code, first.index);
  return loop && loop !== first.loop ? (code.instructions[loop.test] as Instruction) : first;
}

/** The commands that write to a variable. */
export function writersOf({ instructions }: Code, name: string): Instruction[] {
  return instructions.filter(({ node }) => targetOf(node)?.name === name);
}
