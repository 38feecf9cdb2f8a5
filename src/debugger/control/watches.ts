// Turns the text that a user wants watched into a watch, or says why it cannot be one.

import { placeName } from "../../runtime/change.ts";
import { Refusal } from "../../source/diagnostic.ts";
import { oneLine } from "../../source/text.ts";
import { descendants, isSameVariable, variablesIn, writtenAt } from "../../syntax/walk.ts";
import { addressNamed, checkCondition, type Environment, placeIn, readCondition, readSubject } from "../expression.ts";
import { type Breakpoints, type Watch, watchedSource } from "./breakpoints.ts";

interface Asked {
  readonly text: string;
  readonly condition: string | undefined;
  readonly id: number | undefined;
}

export function addWatch(breakpoints: Breakpoints, environment: Environment, { text, condition, id }: Asked): Watch {
  const { code, locals, memory } = environment;
  const subject = readSubject(environment, text);
  const place = placeIn(environment, subject);
  const uses = variablesIn([subject.node]);
  const written = descendants(code.program.body).flatMap(writtenAt);
  if (!uses.some((use) => written.some((each) => isSameVariable(each, use)))) {
    const advice = uses.some(({ local }) => local)
      ? " in this call; a breakpoint on the header stops at each call"
      : "";
    throw new Refusal(`no command of the program can change \`${oneLine(text, 40)}\`${advice}`);
  }
  checkCondition(environment, condition);
  // A cell's index is fixed now, so the `i` of `a[i]` does not tie the watch to a call.
  const followed = place ? uses.filter(({ name }) => name === place.name) : uses;
  const tested = condition?.trim() ? variablesIn([readCondition(code, condition, locals).node]) : [];
  const home = [...followed, ...tested].some(({ local }) => local) ? { frame: memory.frame, locals } : undefined;
  const address = place && addressNamed(environment, place.name);
  const isSame = (each: Watch): boolean =>
    unspaced(watchedSource(each)) === unspaced(place ? placeName(place) : subject.text) &&
    unspaced(each.condition?.text) === unspaced(condition) &&
    each.home?.frame?.calledAt === home?.frame?.calledAt &&
    (each.kind === "value" || each.address === address);
  const twin = breakpoints.watches.find((each) => each.id !== id && isSame(each));
  if (twin) throw new Refusal(`there is that watch already: ${breakpoints.describe(twin)}`);
  return place
    ? breakpoints.watch({ place, address, condition }, id, home)
    : breakpoints.watchValue(subject, condition, id, home);
}

function unspaced(text = ""): string {
  return text.replace(/\s/g, "");
}
