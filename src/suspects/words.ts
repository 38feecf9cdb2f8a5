// Puts suspects into words. They say where to look and what was seen. The change itself has to be asked for.

import type { Source } from "../source/source.ts";
import { counted } from "../source/text.ts";
import { differenceLines, differenceOf } from "./difference.ts";
import type { Suspect, Suspects } from "./result.ts";

/** One for each change, since a change may belong to two lines. */
function distinct(found: readonly Suspect[]): Suspect[] {
  return found.filter(({ patch }, at) => found.findIndex((other) => other.patch === patch) === at);
}

export function wordSuspect({ line, lines, kind, added, mends, of, breaks, passes }: Suspect): string {
  const [before, after] = lines;
  const between = after === undefined ? `beside line ${line}` : `between lines ${before} and ${after}`;
  const more = added > 1 ? "two more commands" : "one more command";
  if (passes) {
    const [place, change] = kind === "missing" ? [between, more] : [`at line ${line}`, "one change"];
    return `look ${place}: with ${change} there, no failure is found`;
  }
  const change = kind === "missing" ? `${more} ${between}` : `a change on line ${line}`;
  const cost = breaks > 0 ? `, but ${added > 1 ? "break" : "breaks"} ${counted(breaks, "input")} that passed` : "";
  return `${change} ${added > 1 ? "mend" : "mends"} ${mends} of ${counted(of, "failing input")}${cost}`;
}

/** What there is to say of the search, besides what it found. */
function wordEnd({ found, end }: Suspects): string[] {
  switch (end) {
    case "done":
      return found.length > 0 ? [] : ["no small change was found that helps, so there is no line to suggest"];
    case "work":
      return ["the search for a line to change stopped early, as more would take too long"];
    case "paused":
      return ["the search for a line to change was stopped early"];
    case "no-claims":
      return ["for a line to look at, say what is right: with `@ensures`, an assertion or a reference solution"];
  }
}

/** Given the program's text, each change follows its sentence. */
export function wordSuspects(suspects: Suspects, source?: Source): string[] {
  const sentences = distinct(suspects.found).flatMap((each, at) => [
    (at > 0 && each.passes ? "or " : "") + wordSuspect(each),
    ...(source ? differenceLines(differenceOf(source, each.patch)).map((line) => `  ${line}`) : []),
  ]);
  return [...sentences, ...wordEnd(suspects)];
}
