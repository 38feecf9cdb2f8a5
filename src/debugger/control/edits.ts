// The ways in which the user changes memory: typing commands, setting a variable or a cell, and giving values by name.

import { type Inputs, readInputs } from "../../inputs/given.ts";
import { partsOfValue, spellValue } from "../../inputs/settings.ts";
import { type Change, type Place, placeName } from "../../runtime/change.ts";
import { type Code, flatten } from "../../runtime/code.ts";
import { reserve } from "../../runtime/evaluate.ts";
import { misassignment } from "../../runtime/faults.ts";
import { interpret } from "../../runtime/interpreter.ts";
import { type Address, addressOf, bind, type Memory, typeOf, type Value, valueAt } from "../../runtime/memory.ts";
import { typesFor } from "../../runtime/programInputs.ts";
import { initialState } from "../../runtime/state.ts";
import { mayCancel } from "../../runtime/task.ts";
import { type Diagnostic, Failure, Refusal } from "../../source/diagnostic.ts";
import { createSource, textAt } from "../../source/source.ts";
import { grouped, listed, oneLine } from "../../source/text.ts";
import { parseExpression, type TypedExpression } from "../../syntax/parse.ts";
import type { Program } from "../../syntax/program.ts";
import { proceduresOf } from "../../syntax/scopes/effects.ts";
import { ALL_TYPES, type Expression, type Local } from "../../syntax/tree.ts";
import { variablesIn } from "../../syntax/walk.ts";
import type { Edit } from "../../timeline/timeline.ts";
import {
  type CollectionType,
  copyCollection,
  distinct,
  fromListing,
  isMember,
  listedAt,
  put,
  storedIndex,
  zeros,
} from "../../values/collection.ts";
import type { Int } from "../../values/integer.ts";
import {
  addressNamed,
  type Environment,
  failureOfQuestion,
  isOnlyLocal,
  isVariable,
  prepare,
  valueNow,
  whyUnset,
} from "../expression.ts";

/** An edit of the memory, as it can be typed again. */
export interface EditRecord {
  readonly step: number;
  readonly command: string;
  /** The depth of the frame in which it was typed, unless that was the innermost. */
  readonly depth?: number | undefined;
  /** The user did not type it: it is the state in which a check of the proof failed. */
  readonly byProof?: true | undefined;
  /** What that check found, such as which invariant is too weak. */
  readonly finding?: string | undefined;
}

/** The line that tells of the user's edits which a change of the run has dropped, if there are any. */
export function droppedEdits(all: readonly EditRecord[]): string[] {
  const edits = all.filter(({ byProof }) => !byProof);
  if (edits.length === 0) return [];
  const named = edits.slice(0, 3).map(({ step, command }) => `\`${oneLine(command, 30)}\` at step ${grouped(step)}`);
  const more = edits.length > named.length ? [`${grouped(edits.length - named.length)} more`] : [];
  return [`dropped your ${edits.length > 1 ? "edits" : "edit"} ${listed([...named, ...more], "and")}`];
}

/** An error that comes of a state that the proof check made blames the proof, since no input need reach that state. */
export function asProofFinding(error: Diagnostic, { step, command, finding = error.message }: EditRecord): Diagnostic {
  const state = oneLine(command.replace(/^:set /, ""), 80);
  const note = `the proof check made the state ${state} at step ${grouped(step)}; the claims allow it, so one may be too weak`;
  return { ...error, message: `the proof fails: ${finding}`, notes: [...(error.notes ?? []), note] };
}

/** Every replay repeats typed commands, so they may not take long. */
const MAX_TYPED_STEPS = 1_000_000;

/** An edit is replayed from the innermost frame, so each local that it names is tied to the address that it has now. */
function pinned(environment: Environment): Environment {
  const locals = [...environment.locals].map(
    ([name, local]) => [name, pin(local, addressNamed(environment, name))] as const,
  );
  return { ...environment, locals: new Map(locals) };
}

/** A local that belongs to no procedure lies at `~offset`, whichever call is running. */
function pin(local: Pick<Local, "name" | "span" | "scope">, address: Address): Local {
  return { ...local, owner: undefined, offset: ~address, origin: "declared" };
}

/** An array that was passed by value is shared with other calls and with checkpoints until it is copied. */
function thaw(memory: Memory, address: Address): void {
  const held = valueAt(memory, address);
  if (typeof held === "object" && held.frozen) bind(memory, address, copyCollection(held));
}

/** It takes over `program`, whose names then mean what they mean in the chosen frame. */
export function commandsEdit(chosen: Environment, program: Program): Edit {
  if (program.locals?.length || proceduresOf(program).length > 0) {
    throw new Refusal("only the program has procedures and local variables; an edit can assign any variable");
  }
  const environment = pinned(chosen);
  for (const use of variablesIn(program.body)) {
    const local = environment.locals.get(use.name);
    if (local) Object.assign(use, { local });
    else if (isOnlyLocal(environment, use.name)) {
      throw new Failure("undeclared-variable", program.source, use.span, whyUnset(environment, use.name));
    }
  }
  const code = flatten(program, environment.code.slots);
  if (code.prints) throw new Refusal("only the program adds to its output; type the expression alone to see its value");
  if (code.instructions.some(({ node }) => node.kind === "read")) {
    throw new Refusal("only the program reads its input; assign the value instead");
  }
  return {
    text: program.source.text.trim(),
    *apply(memory, wrote, begins) {
      const state = initialState(code, memory);
      const steps = interpret(code, state);
      for (;;) {
        const node = code.instructions[state.pc]?.node;
        if (node && node.kind !== "test") begins?.(node, program);
        if (node?.kind === "store" && node.target.local) thaw(memory, addressOf(memory, node.target.local));
        const { done, value } = steps.next();
        if (done && value) throw failureOfEdit({ ...environment, memory }, value);
        if (done) return;
        for (const change of value?.changes ?? []) wrote(change);
        if (state.steps > MAX_TYPED_STEPS) {
          throw new Refusal(`typed commands may take ${grouped(MAX_TYPED_STEPS)} steps at most; nothing was changed`);
        }
        yield* mayCancel();
      }
    },
  };
}

/** Only a name that the program lacks is for the user to declare. */
function failureOfEdit(environment: Environment, error: Diagnostic): Failure {
  const isProgramsName =
    error.kind === "undeclared-variable" && isVariable(environment, textAt(error.source, error.span));
  return isProgramsName ? failureOfQuestion(environment, error) : Failure.of(error);
}

/**
 * Gives a variable or a cell the value of `text`. Here a stack's, queue's or set's cells count as they are listed.
 * A variable that is hidden is known by its `address`.
 */
export function valueEdit(chosen: Environment, place: Place & { readonly address?: Address }, text: string): Edit {
  const environment = pinned(chosen);
  const { code } = environment;
  const { dialect } = code.program;
  const typed = listAsShown(code.program, place.name, text) ?? parseExpression(text, dialect);
  const expression = prepare(code, typed, environment.locals);
  const { span } = typed.expression;
  const address = place.address ?? addressNamed(environment, place.name);
  const isOwn = address >= 0 && code.slots.nameOf(address) === place.name;
  const named = { name: place.name, ...(!isOwn && { local: pin({ name: place.name, span, scope: span }, address) }) };
  const write = (memory: Memory, given: Value): Change => {
    if (place.index !== undefined) thaw(memory, address);
    const held = valueAt(memory, address);
    if (held === undefined) throw new Refusal(`there is no variable named ${place.name} at this step`);
    if (place.index !== undefined) return setCell(place.name, address, place.index, held, given);
    if (typeof given === "object") {
      reserve(
        { source: typed.source, dialect, slots: code.slots, target: code.slots.keyOf(named) },
        memory,
        typed.expression.span,
        given.length,
      );
    }
    const after = fitted(place.name, held, given);
    return { kind: "variable", name: place.name, address, before: bind(memory, address, after), after };
  };
  return {
    text: `${placeName(place)} = ${text.trim()}`,
    *apply(memory, wrote, begins) {
      const given = yield* valueNow({ ...environment, memory }, expression);
      const target = { kind: "variable", span, ...named, accepts: ALL_TYPES } as const;
      // Filling a stack turns the order round, so its members are not traced further back than this edit.
      const turns = [valueAt(memory, address), given].some((each) => each && typeOf(each) === "stack");
      const traced = place.index !== undefined || !turns;
      begins?.(
        traced ? { kind: "assign", span, target, value: expression.node, mode: "create" } : { kind: "skip", span },
        { source: typed.source, dialect },
      );
      wrote(write(memory, given));
      yield;
    },
  };
}

/**
 * Sets variables to values that are written as inputs are, which is the same in every dialect. Without a chosen
 * frame, they are the program's own.
 */
export function valuesEdit({ program, slots }: Code, values: Inputs["given"], chosen?: Environment): Edit {
  const absent = chosen && [...values.keys()].find((name) => !chosen.locals.has(name) && isOnlyLocal(chosen, name));
  if (absent) throw new Refusal(whyUnset(chosen, absent).message);
  const addresses = [...values.keys()].map((name) => (chosen ? addressNamed(chosen, name) : slots.of(name)));
  const text = `:set ${[...values].map(([name, value]) => `${name}=${spellValue(value)}`).join(", ")}`;
  const origin = { source: createSource("input", text), dialect: program.dialect };
  const listType = (name: string): CollectionType =>
    typesFor(program, name).find((type) => type !== "int" && type !== "bool") ?? "array";
  return {
    text,
    *apply(memory, wrote, begins) {
      for (const [at, [name, value]] of [...values].entries()) {
        const address = addresses[at] as Address;
        const held = valueAt(memory, address);
        const given = typeof value === "object" ? fromListing(listType(name), value) : value;
        const after = held === undefined ? given : fitted(name, held, given);
        begins?.({ kind: "skip", span: { start: 0, end: text.length } }, origin);
        wrote({ kind: "variable", name, address, before: bind(memory, address, after), after });
      }
      yield;
    },
  };
}

/** A list as impdb prints one, perhaps with its note on the order. Not every dialect can write it, so it is read as an input is. */
function listAsShown(program: Program, name: string, text: string): TypedExpression | undefined {
  const list = text.replace(/\(\w+ first\)\s*$/, "");
  if (!Array.isArray(partsOfValue(list))) return undefined;
  const members = readInputs(program, { set: { [name]: list } }).given.get(name) as readonly Int[];
  const span = { start: 0, end: text.length };
  const elements = members.map((value): Expression => ({ kind: "integer", span, value, wraps: false }));
  return { source: createSource("input", text), expression: { kind: "list", span, type: "array", elements } };
}

/** A variable keeps its type. A list may fill any collection, in the order of its listing. */
function fitted(name: string, held: Value, given: Value): Value {
  if (typeof held === "object" && typeof given === "object") {
    if (held.type === "set") return distinct(given);
    const copy = zeros(held.type, given.length);
    for (let index = 0; index < given.length; index++) put(copy, storedIndex(copy, index), listedAt(given, index));
    return copy;
  }
  if (typeOf(held) === typeOf(given)) return given;
  throw new Refusal(misassignment(name, typeOf(held), typeOf(given)).message);
}

function setCell(name: string, address: Address, index: number, held: Value, given: Value): Change {
  if (typeof held !== "object" || index >= held.length) throw new Refusal(`${name} has no cell ${index} at this step`);
  if (typeof given === "object" || typeof given === "boolean") {
    throw new Refusal(misassignment(placeName({ name, index }), "int", typeOf(given)).message);
  }
  const before = listedAt(held, index);
  if (held.type === "set" && given !== before && isMember(held, given)) {
    throw new Refusal(`${given} is a member of ${name} already`);
  }
  put(held, storedIndex(held, index), given);
  held.table = undefined;
  return { kind: "cell", name, address, index, before, after: given };
}
