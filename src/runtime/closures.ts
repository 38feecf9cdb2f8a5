// Keeps the closures of a program's instructions, each made when it first runs.

import type { Code, Instruction } from "./code.ts";
import { type Action, actionOf } from "./execute.ts";
import type { Scope } from "./scope.ts";

/** Closures take a few hundred bytes a character of source, so those of a huge loop are made again on each pass. */
const KEPT_CHARACTERS = 2 ** 17;

const SHARED = new WeakMap<Code, WeakMap<Instruction["node"], Action>>();

export class Actions {
  readonly #kept: (Action | undefined)[];
  readonly #scope: Scope;
  /** Those of the commands that the versions of a program have in common. */
  readonly #shared: WeakMap<Instruction["node"], Action> | undefined;
  #room = KEPT_CHARACTERS;

  constructor({ program: { source, dialect }, slots, instructions, original }: Code) {
    if (original) {
      this.#shared = SHARED.get(original) ?? new WeakMap();
      SHARED.set(original, this.#shared);
    }
    this.#kept = new Array(instructions.length);
    this.#scope = { source, dialect, slots };
  }

  at(instruction: Instruction): Action {
    return this.#kept[instruction.index] ?? this.#make(instruction);
  }

  #make({ index, node, span, loop, procedure }: Instruction): Action {
    const action = this.#shared?.get(node) ?? actionOf(node, this.#scope);
    // An instruction outside all loops and procedures runs only once, so it leaves half of the room to the others.
    if (this.#room > (loop || procedure ? 0 : KEPT_CHARACTERS / 2) && span.end - span.start <= this.#room) {
      this.#room -= span.end - span.start;
      this.#kept[index] = action;
      this.#shared?.set(node, action);
    }
    return action;
  }
}

const ACTIONS = new WeakMap<Code, Actions>();

export function actionsOf(code: Code): Actions {
  const actions = ACTIONS.get(code) ?? new Actions(code);
  ACTIONS.set(code, actions);
  return actions;
}
