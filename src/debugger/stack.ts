// The calls that are running, each with the place where it stands and the variables that it can name there.

import { passChecked } from "../runtime/claims/broken.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { type Code, type FlatLoop, type Instruction, loopsAround } from "../runtime/code.ts";
import { callText } from "../runtime/format.ts";
import { memoryOf } from "../runtime/frames.ts";
import {
  type Address,
  addressOf,
  type Binding,
  bindings,
  depthOf,
  type Frame,
  type Memory,
  valueAt,
} from "../runtime/memory.ts";
import type { Cursor } from "../runtime/runner.ts";
import { passAfter, passOf, type Run } from "../runtime/state.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { MAX_CALL_DEPTH } from "../source/limits.ts";
import { lineOf, partitionPoint, type Span } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import type { Local } from "../syntax/tree.ts";
import type { Environment, Locals } from "./expression.ts";

/** A call that is running, or at depth 0 the program itself. It is true until the run moves. */
export interface StackFrame extends Environment {
  readonly depth: number;
  readonly frame: Frame | undefined;
  /** The call that it waits for. The innermost has none. */
  readonly callee: Frame | undefined;
  /** The command that it is in. The program has none at its end. */
  readonly instruction: Instruction | undefined;
  /** Where it stands: at the call that it waits for, at a broken assertion, or else at its command. */
  readonly span: Span | undefined;
}

export interface LoopPass {
  /** As in `while, pass 4`. */
  readonly name: string;
  /** It is 0 where an invariant is broken before any pass. */
  readonly pass: number;
  /** The line that the loop starts on, and its test. */
  readonly line: number;
  readonly span: Span;
  readonly loop: FlatLoop;
}

/** A variable that has a value. */
export interface Held extends Binding {
  /** Tells it from all others on the stack. For one of the program's own, it is the name. */
  readonly key: string;
  readonly address: Address;
  /** The depth of the frame that it is listed in, unless it is one of the program's own. */
  readonly depth?: number | undefined;
  /** Its name means another variable there. For one of the program's own, it does so in the chosen frame. */
  readonly isHidden?: true | undefined;
  /** For a `var` parameter, the variable that it is another name of. */
  readonly standsFor?: Owner | undefined;
}

interface Owner {
  readonly name: string;
  readonly key: string;
  /** The call that has it, as in `sort(n = 5)`, unless it is the program's. */
  readonly call: string | undefined;
}

/** Finds a call by its depth at once, although a memory holds its frames as a linked list. */
export class FrameIndex {
  readonly #frames: Frame[] = [];

  /** The outermost first. It takes as long as the number of calls that are new since it was last asked. */
  of({ frame: top }: Pick<Memory, "frame">): readonly Frame[] {
    const frames = this.#frames;
    const made: Frame[] = [];
    for (let frame = top; frame && frames[frame.depth - 1] !== frame; frame = frame.caller) made.push(frame);
    frames.length = (top?.depth ?? 0) - made.length;
    for (const frame of made.reverse()) frames.push(frame);
    return frames;
  }

  /** The memory as a call sees it, if that call is running. A replay makes its frame anew, so it is known by its step. */
  memoryOf(memory: Memory, call: Frame | undefined): Memory | undefined {
    const frame = call && this.of(memory)[call.depth - 1];
    if (frame?.calledAt !== call?.calledAt || frame?.call !== call?.call) return undefined;
    return frame === memory.frame ? memory : { ...memory, frame, settled: undefined };
  }
}

export const NO_LOCALS: Locals = new Map();

/** The stack of a cursor, wherever that goes. */
export class CallStack {
  readonly index = new FrameIndex();
  readonly #visible = new Map<number, Locals>();

  constructor(
    private readonly code: Code,
    private readonly cursor: Cursor,
  ) {}

  /** How many calls are running, which is the depth of the innermost frame. */
  get depth(): number {
    return depthOf(this.cursor.state.memory);
  }

  get innermost(): StackFrame {
    return this.at(this.depth);
  }

  /** Where each name means the program's own variable, even if a local hides that. */
  get global(): Environment {
    return { ...this.at(0), locals: NO_LOCALS };
  }

  /** `depth` is from 0 to the stack's. */
  at(depth: number): StackFrame {
    const { code, cursor } = this;
    const { memory, pc } = cursor.state;
    const frames = this.index.of(memory);
    const [frame, callee] = [frames[depth - 1], frames[depth]];
    const activation = { frame, callee, pc: callee?.site ?? pc, settled: callee ? callee.waiting : memory.settled };
    const instruction = code.instructions[activation.pc];
    const span = callee?.call.span ?? this.#brokenAssertion ?? instruction?.span;
    const locals = span ? this.#localsAt(span.start) : NO_LOCALS;
    return { code, memory: memoryOf(memory, activation), locals, depth, frame, callee, instruction, span };
  }

  /** An assertion at the end of a block is checked when the current command is outside that block already. */
  get #brokenAssertion(): Span | undefined {
    const { error } = this.cursor;
    const claim = error?.source === this.code.program.source ? claimFailure(error)?.claim : undefined;
    return claim?.role === "assert" || claim?.role === "assume" ? claim.span : undefined;
  }

  #localsAt(offset: number): Locals {
    if (!this.code.program.locals) return NO_LOCALS;
    const locals = this.#visible.get(offset) ?? localsAt(this.code.program, offset);
    this.#visible.set(offset, locals);
    return locals;
  }

  /** As in `fib(n = 3)`, with the values at the call. */
  nameOf({ frame }: Pick<StackFrame, "frame">): string {
    return frame ? callText(frame, this.code.program.dialect) : "the program";
  }

  /** The loops around a frame's command, innermost first. */
  loopsOf({ callee, instruction }: StackFrame): LoopPass[] {
    const { error, state } = this.cursor;
    const broken = claimFailure(error)?.claim;
    return loopsAround(instruction).map((loop, at) => {
      const { claims, keyword, span, test } = loop.node;
      const innermostPass = broken && claims?.includes(broken) ? passChecked : passOf;
      const pass = callee
        ? passAfter(loop, callee.loops[at]?.tests ?? 0, callee.site, true)
        : innermostPass(state, loop);
      const name = `${keyword}, ${pass === 0 ? "before any pass" : `pass ${grouped(pass)}`}`;
      return { name, pass, line: lineOf(this.code.program.source, span), span: test.span, loop };
    });
  }

  /** A frame's own variables that are in scope and have a value, its parameters first. At depth 0 they are those of blocks. */
  localsOf({ depth, frame, locals, memory, span }: StackFrame): Held[] {
    return this.#ownOf(frame).flatMap((local) => {
      if (!span || !isInScope(local, span)) return [];
      const address = addressOf(memory, local);
      const value = valueAt(memory, address);
      if (value === undefined) return [];
      const isHidden = locals.get(local.name) !== local || undefined;
      const standsFor = local.origin === "var" ? this.#ownerOf(address) : undefined;
      return { name: local.name, value, key: keyOf(local, depth), address, depth, isHidden, standsFor };
    });
  }

  #ownOf(frame: Frame | undefined): readonly Local[] {
    return frame?.procedure.locals ?? this.code.program.locals?.filter(({ owner }) => owner === undefined) ?? [];
  }

  #ownerOf(address: Address): Owner {
    const { memory } = this.cursor.state;
    if (address >= 0) return { name: memory.slots.nameOf(address), key: memory.slots.nameOf(address), call: undefined };
    const frames = this.index.of(memory);
    const depth = partitionPoint(frames, ({ base }) => base <= ~address);
    const frame = frames[depth - 1];
    const local = this.#ownOf(frame)[~address - (frame?.base ?? 0)] as Local;
    return { name: local.name, key: keyOf(local, depth), call: frame && this.nameOf({ frame }) };
  }
}

/** Adds the call that an error is in. That of too deep a stack names the calls itself. */
export function withCall(error: Diagnostic, { code: { program }, state }: Run): Diagnostic {
  const { frame } = state.memory;
  if (!frame || frame.depth === MAX_CALL_DEPTH) return error;
  const note = `in ${callText(frame, program.dialect)}, called on line ${lineOf(program.source, frame.call.span)}`;
  return { ...error, notes: [...(error.notes ?? []), note] };
}

export function isInScope({ scope }: Local, { start }: Span): boolean {
  return scope.start <= start && start <= scope.end;
}

function keyOf({ name, offset }: Local, depth: number): string {
  return `${name}@${depth}.${offset}`;
}

/** The program's own variables from `from` up to `to`, in the order in which they came to exist. */
export function globalsOf(environment: Environment, from?: number, to?: number): Held[] {
  return bindings(environment.memory, from, to).map((binding) => asGlobal(environment, binding));
}

export function asGlobal({ locals, memory }: Environment, { name, value }: Binding): Held {
  return { name, value, key: name, address: memory.slots.of(name), isHidden: locals.has(name) || undefined };
}
