// The changes of whole commands: another form, another place, one less and one more.

import { assignmentText } from "../reduction/quote.ts";
import { textAt } from "../source/source.ts";
import { type Command, type Loop, type NodeOf, ONLY, type Variable } from "../syntax/tree.ts";
import { blocksOf, descendants, targetOf, testsFirst, variablesIn } from "../syntax/walk.ts";
import type { Change, Phrase } from "./change.ts";
import { conditionsNear } from "./expressions.ts";
import { arithmetic, integer, kept, negation, type Piece } from "./pieces.ts";
import { nearest, type Place } from "./places.ts";
import { type Stock, usedAs } from "./stock.ts";
import { conditional } from "./text.ts";

/** A command is tried in so many places, and a place with so many commands. */
const NEAR_PLACES = 16;
const NEAR_COMMANDS = 24;

function commandsOf(stock: Stock): { readonly old: Command; readonly from: Place }[] {
  return stock.places.flatMap((from) => {
    const old = from.after;
    return old && stock.isMovable(old) ? [{ old, from }] : [];
  });
}

export function* formChanges(stock: Stock): Generator<Change> {
  for (const { old } of commandsOf(stock)) {
    if (old.kind !== "if" && old.kind !== "loop") continue;
    for (const by of otherForms(stock, old)) yield { kind: "form", old, by };
  }
}

function otherForms({ program: { dialect } }: Stock, old: Loop | NodeOf<"if">): (Loop | NodeOf<"if">)[] {
  const { span, test } = old;
  if (old.kind === "if") {
    return old.alternative.length > 0 ? [] : [{ kind: "loop", span, keyword: "while", test, body: old.consequent }];
  }
  if (old.keyword === "for") return [];
  const opposite = { ...test, condition: negation(dialect, test.condition).node };
  if (!testsFirst(old)) return [{ ...old, keyword: "while", test: old.keyword === "repeat" ? opposite : test }];
  const once = old.claims ? [] : [{ kind: "if", span, test, consequent: old.body, alternative: [] } as const];
  return [...once, { ...old, keyword: "repeat", test: opposite }];
}

export function* moves(stock: Stock): Generator<Change> {
  const commands = commandsOf(stock);
  // To move a loop past a simple command is to move that command, which is the better one to name.
  for (const isSimple of [true, false]) {
    for (const { old, from } of commands.filter(({ old }) => (blocksOf(old).length === 0) === isSimple)) {
      const inside = new Set(descendants([old]));
      const outside = stock.places.filter(({ owner, home }) => home === from.home && !(owner && inside.has(owner)));
      const at = outside.indexOf(from);
      const reach = isSimple ? NEAR_PLACES / 2 : 2;
      for (let distance = 1; distance <= reach; distance++) {
        for (const to of [outside[at - distance], outside[at + 1 + distance]]) {
          if (to && stock.fitsAt(old, to.offset)) yield { kind: "misplaced", old, from, to };
        }
      }
    }
  }
}

export function* deletions(stock: Stock): Generator<Change> {
  for (const { old, from } of commandsOf(stock)) {
    const hasClaims = descendants([old]).some(({ kind }) => kind === "claim");
    if (!hasClaims) yield { kind: "extra", old, from };
  }
}

/** For a command that helps some inputs by coming or going: the same command, but only under a condition. */
export function* guarded(stock: Stock, change: Change): Generator<Change> {
  if (change.kind !== "missing" && change.kind !== "extra") return;
  const command = change.kind === "missing" ? change.command : change.old;
  const start = change.kind === "missing" ? change.to.offset : command.span.start;
  const { span } = command;
  for (const { node, text } of conditionsNear(stock, { start, end: start })) {
    const test = { kind: "test", span, condition: node } as const;
    const by = { kind: "if", span, test, consequent: [command], alternative: [] } as const;
    const body: Phrase = change.kind === "missing" ? change.text : (quote) => quote(command);
    const phrase: Phrase = (quote) => conditional(stock.program.dialect, text(quote), body(quote));
    yield change.kind === "missing"
      ? { ...change, command: by, text: phrase }
      : { kind: "form", old: command, by, text: phrase };
  }
}

interface Spare {
  readonly command: Command;
  readonly text: Phrase;
  readonly offset: number;
  readonly key: string;
}

export function* additions(stock: Stock): Generator<Change> {
  const spares = sparesOf(stock);
  for (const to of stock.places) {
    const fitting = spares.filter(
      ({ command, offset }) => stock.homeOf(offset) === to.home && stock.fitsAt(command, to.offset),
    );
    for (const { command, text } of nearest(fitting, to.offset, NEAR_COMMANDS, ({ key }) => key)) {
      yield { kind: "missing", command, to, text };
    }
  }
}

/** A copy of each simple command, and for each integer that the program writes or tests, a count up and down and a 0. */
function sparesOf(stock: Stock): Spare[] {
  const { program } = stock;
  const { source, dialect } = program;
  const spare = (command: Command, text: Phrase): Spare => {
    const key = text(({ span }) => textAt(source, span)).replace(/[\s;]/g, "");
    return { command, text, offset: command.span.start, key };
  };
  const assignment = (target: Variable, value: Piece): Spare =>
    spare(
      { kind: "assign", span: target.span, target: usedAs(target, target), value: value.node, mode: "create" },
      (quote) => assignmentText(program, target.name, value.text(quote)),
    );
  return stock.steps.flatMap((step) => {
    const target = targetOf(step);
    const named = target ? [target] : variablesIn([step]);
    const counts = named
      .filter((variable) => stock.typeOf(variable) === "int")
      .flatMap((variable) => {
        const [read, one] = [kept(usedAs(variable, { accepts: ONLY.int })), integer(1, variable.span)];
        const values = [arithmetic(dialect, read, "+", one), arithmetic(dialect, read, "-", one)];
        return [...values, ...(target ? [integer(0, variable.span)] : [])].map((value) => assignment(variable, value));
      });
    if (step.kind === "test" || "bare" in step || ("form" in step && step.form === "declaration")) return counts;
    const declares = step.kind === "declare" || (step.kind === "assign" && step.target.declared);
    if (!declares) return [spare(step, (quote) => quote(step)), ...counts];
    // A declaration runs only once, so its copy is the assignment that follows its keyword.
    const span = { start: step.target.span.start, end: step.span.end };
    const again = {
      kind: "assign",
      span,
      target: usedAs(step.target, step.target),
      value: step.value,
      mode: "create",
    } as const;
    return [spare(again, (quote) => quote(again)), ...counts];
  });
}
