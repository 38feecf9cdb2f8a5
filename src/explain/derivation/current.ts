// The configuration at a stop: what remains to run, and the state.

import type { Code } from "../../runtime/code.ts";
import type { State } from "../../runtime/state.ts";
import { type Notation, notationOf } from "./names.ts";
import { phraseText } from "./spelling.ts";
import { mappingText, wholeState } from "./states.ts";
import { remainder } from "./terms.ts";
import { commandEntry, entryText } from "./words.ts";

const MAX_DEFINITIONS = 20;

const NOTATIONS = new WeakMap<Code, Notation>();

/** The configuration, and then what each name in it stands for. At the end there is only a state. */
export function configurationLines(code: Code, { pc, memory }: State): string[] {
  const { program, instructions } = code;
  const notation = NOTATIONS.get(code) ?? notationOf(program);
  NOTATIONS.set(code, notation);
  const [state, next] = [mappingText(wholeState(memory, program.dialect)), instructions[pc]];
  const term = next && remainder(notation.term, next.node);
  if (!term) return [state];
  const phrase = notation.speller.phrase(term, "next");
  const lines = [`⟨${phraseText(phrase)}, ${state}⟩`];
  for (const definition of notation.legend([phrase])) {
    if (lines.length > MAX_DEFINITIONS) return [...lines, "  …"];
    lines.push(`  ${entryText(commandEntry(definition))}`);
  }
  return lines;
}
