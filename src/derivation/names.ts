// Gives the long parts of a program short names, as a lecturer would, so that no judgement is long.

import { cellWidth } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { proceduresOf } from "../syntax/scopes/effects.ts";
import { variablesIn } from "../syntax/walk.ts";
import { type Name, type Nameable, type Phrase, Speller } from "./spelling.ts";
import { bodyOf, type Term, termOf } from "./terms.ts";

export interface Definition {
  readonly name: Name;
  readonly meaning: Phrase;
}

export interface Naming {
  readonly program: Program;
  readonly term: Term;
  readonly speller: Speller;
  /** The program's procedures, each name that the phrases use, and each that those use in turn, in the order of their first mention. */
  readonly legend: (phrases: readonly Phrase[]) => Generator<Definition>;
}

/** The most characters that a part may have and go without a name. What comes up again and again gets less room. */
const ROOM = { program: 46, any: 40, returning: 28, loop: 0, pass: 20, body: 28, condition: 24, tail: 16 } as const;

const LETTERS = {
  skip: "C",
  simple: "C",
  call: "C",
  sequence: "S",
  if: "I",
  while: "W",
  block: "B",
  procedure: "F",
  condition: "b",
} as const;

/** A name takes about this many characters. */
const NAME_LENGTH = 2;

/** `measure` says how many characters' room a piece of code takes. */
export function namingOf(program: Program, measure: (code: string) => number = cellWidth): Naming {
  const term = termOf(program.body);
  const procedures = proceduresOf(program);
  // A judgement that ends in a `return` needs room for that too.
  const anyRoom = procedures.some(({ isFunction }) => isFunction) ? ROOM.returning : ROOM.any;
  const names = new Map<Nameable, { letter: string; index: number | undefined }>();
  const parts = new Map<Name, Nameable>();
  const speller = new Speller(program, (part) => names.get(part));

  const lengthOf = (part: Nameable): number =>
    speller.phrase(part).reduce((sum, piece) => sum + (typeof piece === "string" ? measure(piece) : NAME_LENGTH), 0);

  function limit(part: Nameable, room: number): void {
    if (names.has(part) || lengthOf(part) <= room) return;
    const name = {
      letter: part === term && part.kind === "sequence" ? "P" : LETTERS[part.kind],
      index: undefined,
    };
    names.set(part, name);
    parts.set(name, part);
  }

  // The body of a `do` or a `repeat` is in the term twice.
  const shortened = new Set<Term>();

  /** Names the parts that pass `room`. Inner and later parts go first, so that each is measured with its names in it. */
  function shorten(whole: Term, room: number): void {
    const links = [];
    let last = whole;
    for (; last.kind === "sequence"; last = last.rest) links.push(last);
    if (!shortened.has(last) && (last.kind === "if" || last.kind === "while")) {
      shortened.add(last);
      limit(last.condition, ROOM.condition);
      if (last.kind === "if") for (const branch of [last.yes, last.no]) shorten(branch, ROOM.body);
      else shorten(last.body, last.body.kind === "sequence" ? ROOM.pass : ROOM.body);
    }
    if (!shortened.has(last) && last.kind === "block") {
      shortened.add(last);
      shorten(last.body, ROOM.body);
    }
    limit(last, last.kind === "while" ? ROOM.loop : anyRoom);
    for (const link of links.reverse()) {
      const { first, rest } = link;
      shorten(first, anyRoom);
      if (first.kind === "if" || first.kind === "while") limit(rest, rest.kind === "sequence" ? ROOM.tail : ROOM.body);
      if (lengthOf(link) > anyRoom) limit(rest, ROOM.tail);
    }
    limit(whole, room);
  }

  function* legend(phrases: readonly Phrase[]): Generator<Definition> {
    const due = new Set([...procedures.map((each) => speller.phrase(each)), ...phrases].flatMap(namesIn));
    for (const name of due) {
      const meaning = speller.phrase(parts.get(name) as Nameable, "whole");
      for (const inner of namesIn(meaning)) due.add(inner);
      yield { name, meaning };
    }
  }

  shorten(term, ROOM.program);
  for (const procedure of procedures) {
    shorten(bodyOf(procedure), ROOM.body);
    limit(procedure, 0);
  }
  const counts = new Map<string, number>();
  for (const { name } of legend([speller.phrase(term)])) {
    counts.set(name.letter, (counts.get(name.letter) ?? 0) + 1);
    Object.assign(name, { index: counts.get(name.letter) });
  }
  // No variable has a subscript, so only a letter without one could be taken for a variable.
  const variables = new Set(variablesIn(program.body).map(({ name }) => name));
  for (const name of names.values()) {
    const { letter } = name;
    if ("PW".includes(letter) && counts.get(letter) === 1 && !variables.has(letter)) name.index = undefined;
  }
  return { program, term, speller, legend };
}

function namesIn(phrase: Phrase): Name[] {
  return phrase.filter((piece) => typeof piece !== "string");
}
