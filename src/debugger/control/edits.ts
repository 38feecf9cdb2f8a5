// The ways in which the user changes memory: typing commands, setting a variable or a cell, and giving values by name.

import { type Inputs, readInputs } from "../../inputs/given.ts";
import { partsOfValue, spellValue } from "../../inputs/settings.ts";
import { type Change, type Place, placeName } from "../../runtime/change.ts";
import { type Code, flatten } from "../../runtime/code.ts";
import { reserve } from "../../runtime/evaluate.ts";
import { misassignment } from "../../runtime/faults.ts";
import { interpret } from "../../runtime/interpreter.ts";
import { type Address, bind, lookUp, type Memory, sameValue, typeOf, type Value } from "../../runtime/memory.ts";
import { typesFor } from "../../runtime/programInputs.ts";
import { initialState } from "../../runtime/state.ts";
import { mayCancel } from "../../runtime/task.ts";
import { type Diagnostic, Failure, Refusal } from "../../source/diagnostic.ts";
import { createSource, textAt } from "../../source/source.ts";
import { grouped, listed, oneLine } from "../../source/text.ts";
import { parseExpression, type TypedExpression } from "../../syntax/parse.ts";
import type { Program } from "../../syntax/program.ts";
import { ALL_TYPES, type Expression } from "../../syntax/tree.ts";
import { targetOf } from "../../syntax/walk.ts";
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
import { failureOfQuestion, isVariable, prepare, valueNow } from "../expression.ts";

/** An edit of the memory, as it can be typed again. */
export interface EditRecord {
  readonly step: number;
  readonly command: string;
  /** The user did not type it: it is the state in which a check of the proof failed. */
  readonly byProof?: true | undefined;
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
export function asProofFinding(error: Diagnostic, { step, command }: EditRecord, finding = error.message): Diagnostic {
  const state = oneLine(command.replace(/^:set /, ""), 80);
  const note = `the proof check made the state ${state} at step ${grouped(step)}; the claims allow it, so one may be too weak`;
  return { ...error, message: `the proof fails: ${finding}`, notes: [...(error.notes ?? []), note] };
}

/** Every replay repeats typed commands, so they may not take long. */
const MAX_TYPED_STEPS = 1_000_000;

export function commandsEdit(debugged: Code, program: Program): Edit {
  const code = flatten(program, debugged.slots);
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
        const { done, value } = steps.next();
        if (done && value) throw failureOfEdit(debugged, memory, value);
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
function failureOfEdit(code: Code, memory: Memory, error: Diagnostic): Failure {
  const isProgramsName =
    error.kind === "undeclared-variable" && isVariable(code, memory, textAt(error.source, error.span));
  return isProgramsName ? failureOfQuestion(code, memory, error) : Failure.of(error);
}

/**
 * The same edit, but if it leaves the memory as it was, it does not say that it wrote, and so drops no later edit.
 * `report` sees what it writes the first time. A replay gets the edit itself.
 */
export function unlessIdle(edit: Edit, report: (change: Change) => void): Edit {
  let isMade = false;
  return {
    ...edit,
    *apply(memory, wrote, begins) {
      if (isMade) return yield* edit.apply(memory, wrote, begins);
      isMade = true;
      // What each variable held before the edit first touched it.
      const before = new Map<string, Value | undefined>();
      const keep = (name: string, value: Value | undefined): void => {
        if (!before.has(name)) before.set(name, typeof value === "object" ? copyCollection(value) : value);
      };
      let last: Change | undefined;
      let isIdle = false;
      try {
        yield* edit.apply(
          memory,
          (change) => {
            if (change.kind === "variable") keep(change.name, change.before);
            last = change;
            report(change);
          },
          (node) => {
            const name = targetOf(node)?.name;
            if (name !== undefined) keep(name, lookUp(memory, name));
          },
        );
        isIdle = [...before].every(([name, value]) => sameValue(value, lookUp(memory, name)));
      } finally {
        if (last && !isIdle) wrote(last);
      }
    },
  };
}

/** Gives a variable or a cell the value of `text`. Here a stack's, queue's or set's cells count as they are listed. */
export function valueEdit(code: Code, place: Place, text: string): Edit {
  const { dialect } = code.program;
  const typed = listAsShown(code.program, place.name, text) ?? parseExpression(text, dialect);
  const expression = prepare(code, typed);
  const slot = code.slots.of(place.name);
  const write = (memory: Memory, given: Value): Change => {
    const held = lookUp(memory, place.name);
    if (held === undefined) throw new Refusal(`there is no variable named ${place.name} at this step`);
    if (place.index !== undefined) return setCell(place.name, slot, place.index, held, given);
    if (typeof given === "object") {
      reserve(
        { source: typed.source, dialect, slots: code.slots, target: slot },
        memory,
        typed.expression.span,
        given.length,
      );
    }
    const after = fitted(place.name, held, given);
    return { kind: "variable", name: place.name, address: slot, before: bind(memory, slot, after), after };
  };
  return {
    text: `${placeName(place)} = ${text.trim()}`,
    *apply(memory, wrote, begins) {
      const given = yield* valueNow(code, memory, expression);
      const { span } = typed.expression;
      const target = { kind: "variable", span, name: place.name, accepts: ALL_TYPES } as const;
      // Filling a stack turns the order round, so its members are not traced further back than this edit.
      const turns = [lookUp(memory, place.name), given].some((each) => each && typeOf(each) === "stack");
      const traced = place.index !== undefined || !turns;
      begins?.(
        traced ? { kind: "assign", span, target, value: typed.expression, mode: "create" } : { kind: "skip", span },
        { source: typed.source, dialect },
      );
      wrote(write(memory, given));
      yield;
    },
  };
}

/** Sets variables to values that are written as inputs are, which is the same in every dialect. */
export function valuesEdit({ program, slots }: Code, values: Inputs["given"]): Edit {
  const text = `:set ${[...values].map(([name, value]) => `${name}=${spellValue(value)}`).join(", ")}`;
  const origin = { source: createSource("input", text), dialect: program.dialect };
  const listType = (name: string): CollectionType =>
    typesFor(program, name).find((type) => type !== "int" && type !== "bool") ?? "array";
  return {
    text,
    *apply(memory, wrote, begins) {
      for (const [name, value] of values) {
        const held = lookUp(memory, name);
        const given = typeof value === "object" ? fromListing(listType(name), value) : value;
        const after = held === undefined ? given : fitted(name, held, given);
        begins?.({ kind: "skip", span: { start: 0, end: text.length } }, origin);
        wrote({ kind: "variable", name, address: slots.of(name), before: bind(memory, slots.of(name), after), after });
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
