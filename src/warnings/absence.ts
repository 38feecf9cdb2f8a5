// Says why a name that someone asks about has no value.

import { namedInputs } from "../inputs/contract.ts";
import { namesOf } from "../inputs/uses.ts";
import type { Wording } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { didYouMean } from "../source/suggest.ts";
import { grouped, listed, oneLine } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { descendants } from "../syntax/walk.ts";
import { inOrder } from "./rule.ts";
import { createdBy } from "./setters.ts";

const MAX_LISTED = 8;

export type Absence =
  | { readonly kind: "set-later"; readonly name: string; readonly line: number }
  | { readonly kind: "local"; readonly name: string; readonly line: number }
  | { readonly kind: "never-set"; readonly name: string }
  | { readonly kind: "unknown"; readonly name: string; readonly names: readonly string[] };

/** For a name that is not in the memory. `others` are the names there, which the program need not have. */
export function absenceOf(program: Program, name: string, others: Iterable<string> = []): Absence {
  const { source, body, locals } = program;
  const nodes = descendants(body);
  const [creator] = nodes
    .flatMap(createdBy)
    .filter((target) => target.name === name)
    .sort(inOrder);
  if (creator) return { kind: "set-later", name, line: lineOf(source, creator.span) };
  const names = new Set([
    ...namesOf(nodes.filter((node) => node.kind === "variable")),
    ...namedInputs(program),
    ...others,
  ]);
  const local = !names.has(name) && locals?.find((each) => each.name === name);
  if (local) return { kind: "local", name, line: lineOf(source, local.span) };
  return names.has(name) ? { kind: "never-set", name } : { kind: "unknown", name, names: [...names] };
}

export function wordAbsence(absence: Absence): Wording {
  const name = oneLine(absence.name, 40);
  switch (absence.kind) {
    case "set-later":
      return { message: `${name} is not set until line ${absence.line}` };
    case "local":
      return {
        message: `the ${name} of line ${absence.line} is a local variable, and is not known here`,
        hint: "go to a step inside its procedure or block, and ask there",
      };
    case "never-set":
      return { message: `nothing in this program sets ${name}` };
    case "unknown": {
      const { names } = absence;
      const has = names.length > 0 ? `it has ${someNames(names, "and")}` : "it has no variables";
      const meant = didYouMean(absence.name, names);
      return { message: `this program has no variable named ${name}`, hint: meant ? `${has}; ${meant}` : has };
    }
  }
}

/** The first few, and how many more there are. */
export function someNames(names: readonly string[], conjunction: "and" | "or"): string {
  const shown = names.slice(0, MAX_LISTED).map((name) => oneLine(name, 40));
  if (names.length > MAX_LISTED) shown.push(`${grouped(names.length - MAX_LISTED)} more`);
  return listed(shown, conjunction);
}
