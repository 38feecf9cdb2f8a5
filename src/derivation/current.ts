// The configuration at a stop: what remains to run, and the state.

import type { Code } from "../runtime/code.ts";
import type { State } from "../runtime/state.ts";
import { Refusal } from "../source/diagnostic.ts";
import { type Naming, namingOf } from "./names.ts";
import { hasScopes } from "./rules.ts";
import { derivable } from "./run.ts";
import { phraseText, Speller } from "./spelling.ts";
import { mappingText, wholeState } from "./states.ts";
import { remainder } from "./terms.ts";
import { commandEntry, entryText } from "./words.ts";

const MAX_DEFINITIONS = 20;
/** A single configuration is written out in full, unless its command has more names or characters than this. */
const PLAIN = { names: 5, length: 80 } as const;

const NAMINGS = new WeakMap<Code, Naming>();

/** The configuration, and then what each name in it stands for. At the end there is only a state. */
export function configurationLines(code: Code, { pc, memory }: State): string[] {
  if (hasScopes(code)) {
    throw new Refusal(
      "a configuration cannot show procedures or local variables; :stack lists the calls, and :vars the variables",
    );
  }
  const { program, instructions } = derivable(code, "small");
  const naming = NAMINGS.get(code) ?? namingOf(program);
  NAMINGS.set(code, naming);
  const [state, next] = [mappingText(wholeState(memory, program.dialect)), instructions[pc]];
  const term = next && remainder(naming.term, next.node);
  if (!term) return [state, "  a final state: nothing remains to run"];
  const phrase = naming.speller.phrase(term, "next");
  const legend: string[] = [];
  for (const definition of naming.legend([phrase])) {
    legend.push(legend.length < MAX_DEFINITIONS ? `  ${entryText(commandEntry(definition))}` : "  …");
    if (legend.length > MAX_DEFINITIONS) break;
  }
  const plain = legend.length <= PLAIN.names ? phraseText(new Speller(program).phrase(term)) : undefined;
  return plain && plain.length <= PLAIN.length
    ? [`⟨${plain}, ${state}⟩`]
    : [`⟨${phraseText(phrase)}, ${state}⟩`, ...legend];
}
