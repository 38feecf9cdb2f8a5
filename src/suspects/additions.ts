// The commands that may be missing, and the conditions that a command may lack.

import { assignmentText } from "../reduction/quote.ts";
import { textAt } from "../source/source.ts";
import { type Block, type Command, type NodeOf, ONLY, type Variable } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import { storedCell, targetOf, variablesIn } from "../syntax/walk.ts";
import type { Change, Phrase, Step } from "./change.ts";
import { conditionsNear } from "./expressions.ts";
import { arithmetic, integer, kept, type Piece } from "./pieces.ts";
import { nearest } from "./places.ts";
import { holdsNoValue, type Stock, usedAs } from "./stock.ts";
import { conditional } from "./text.ts";

/** A place is tried with so many of the usual commands, and with so many terms as the sides of a new assignment. */
const NEAR_COMMANDS = 24;
const NEAR_TERMS = 8;

interface Spare {
  readonly commands: Block;
  readonly text: Phrase;
}

/** A copy of one of the program's commands, a first value again, a count up or down, or a member taken out. */
export function additions(stock: Stock): Generator<Change> {
  return placed(
    stock,
    stock.steps.flatMap((step) => [...copyOf(step), ...updatesOf(stock, step)]),
  );
}

/** A copy of two neighbours, and an assignment of one term to another. */
export function* inventions(stock: Stock): Generator<Change> {
  const { dialect } = stock.program;
  const isSimple = (command: Command | undefined): command is Exclude<Step, { kind: "test" }> =>
    stock.steps.includes(command as Step) && copyOf(command as Step)[0]?.commands[0] === command;
  const pairs = stock.places.flatMap(({ before, after }): Spare[] => {
    if (!isSimple(before) || !isSimple(after)) return [];
    const text: Phrase = (quote) => `${quote(before).replace(/\s*;+$/, "")}${spelt(dialect, ";")}\n${quote(after)}`;
    return [{ commands: [before, after], text }];
  });
  yield* placed(stock, pairs);
  const store = stock.steps.find((step) => step.kind === "store");
  for (const to of stock.places) {
    const terms = stock.termsNear(to.offset, "int").slice(0, NEAR_TERMS);
    for (const target of terms) {
      for (const value of terms.filter((term) => term !== target).map(kept)) {
        if (target.kind === "variable") yield { kind: "missing", to, ...assignment(stock, target, value) };
        if (target.kind === "cell" && store) yield { kind: "missing", to, ...storing(stock, store, target, value) };
      }
    }
  }
}

function* placed(stock: Stock, spares: readonly Spare[]): Generator<Change> {
  const { source } = stock.program;
  const known = spares.map((spare) => {
    const offset = spare.commands[0]?.span.start ?? 0;
    const key = spare.text(({ span }) => textAt(source, span)).replace(/[\s;]/g, "");
    return { ...spare, offset, key, home: stock.homeOf(offset) };
  });
  for (const to of stock.places) {
    const fitting = known.filter(({ commands, home }) => {
      return home === to.home && commands.every((command) => stock.fitsAt(command, to.offset));
    });
    for (const { commands, text } of nearest(fitting, to.offset, NEAR_COMMANDS, ({ key }) => key)) {
      yield { kind: "missing", commands, to, text };
    }
  }
}

function copyOf(step: Step): Spare[] {
  if (step.kind === "test" || holdsNoValue(step)) return [];
  const declares = step.kind === "declare" || (step.kind === "assign" && step.target.declared);
  if (!declares) return [{ commands: [step], text: (quote) => quote(step) }];
  // A declaration runs only once, so its copy is the assignment that follows its keyword.
  const { target, value } = step;
  const span = { start: target.span.start, end: step.span.end };
  const again = { kind: "assign", span, target: usedAs(target, target), value, mode: "create" } as const;
  return [{ commands: [again], text: (quote) => quote(again) }];
}

/** For the variable that a step writes, or else for those that it reads. */
function updatesOf(stock: Stock, step: Step): Spare[] {
  const { dialect } = stock.program;
  const written = targetOf(step);
  return (written ? [written] : variablesIn([step])).flatMap((target): Spare[] => {
    const [type, { name, span }] = [stock.typeOf(target), target];
    if (type === "stack" || type === "queue") {
      const commands = [
        { kind: "remove", span, target: usedAs(target, { accepts: ONLY[type] }), whenEmpty: "fail" },
      ] as const;
      const texts = type === "queue" ? [`dequeue ${name}`] : [`pop ${name}`, `${name} pop`];
      return texts.map((text) => ({ commands, text: () => text }));
    }
    if (type !== "int") return [];
    const [read, one] = [kept(usedAs(target, { accepts: ONLY.int })), integer(1, span)];
    const counts = [arithmetic(dialect, read, "+", one), arithmetic(dialect, read, "-", one)];
    return [...counts, ...(written ? [integer(0, span)] : [])].map((value) => assignment(stock, target, value));
  });
}

function assignment({ program }: Stock, variable: Variable, { node: value, text }: Piece): Spare {
  const [target, { name, span }] = [usedAs(variable, variable), variable];
  return {
    commands: [{ kind: "assign", span, target, value, mode: "create" }],
    text: (quote) => assignmentText(program, name, text(quote)),
  };
}

/** `model` is a store of the program's, which shows how the dialect writes one. */
function storing({ program: { source } }: Stock, model: NodeOf<"store">, cell: NodeOf<"cell">, value: Piece): Spare {
  const sign = textAt(source, { start: storedCell(source, model).span.end, end: model.value.span.start }).trim();
  const { span, array: target, index } = cell;
  return {
    commands: [{ kind: "store", span, target, index, value: value.node, grows: model.grows }],
    text: (quote) => `${quote(cell)} ${sign} ${value.text(quote)}`,
  };
}

/** For a command that helps some inputs by coming or going: the same command, but only under a condition. */
export function* guarded(stock: Stock, change: Change): Generator<Change> {
  if (change.kind !== "missing" && change.kind !== "extra") return;
  const consequent = change.kind === "missing" ? change.commands : [change.old];
  const start = change.kind === "missing" ? change.to.offset : change.old.span.start;
  const body: Phrase = change.kind === "missing" ? change.text : (quote) => quote(change.old);
  const span = { start, end: start };
  for (const condition of conditionsNear(stock, span)) {
    const test = { kind: "test", span, condition: condition.node } as const;
    const by = { kind: "if", span, test, consequent, alternative: [] } as const;
    const text: Phrase = (quote) => conditional(stock.program.dialect, condition.text(quote), body(quote));
    yield change.kind === "missing" ? { ...change, commands: [by], text } : { kind: "form", old: change.old, by, text };
  }
}
