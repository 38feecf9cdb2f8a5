// Reads the values of the command line's options. For an option that can be repeated, `earlier` is its value so far.

import { InvalidArgumentError } from "commander";
import { complaintOf, type GivenValues, parseRead, parseSettings } from "../src/entry/language.ts";

export function wholeNumber(least: number = 0, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

/** Lets Commander report what one of the engine's parsers refuses. */
function parsed<T>(parse: (text: string) => T, text: string): T {
  try {
    return parse(text);
  } catch (thrown) {
    throw new InvalidArgumentError(`\n${complaintOf(thrown)}`);
  }
}

export function settings(text: string, earlier: GivenValues = {}): GivenValues {
  if (text.trim() === "") throw new InvalidArgumentError("It must be a name and a value, as in n=5.");
  return joined(earlier, parsed(parseSettings, text));
}

function joined(earlier: GivenValues, later: GivenValues): GivenValues {
  const twice = Object.keys(later).find((name) => Object.hasOwn(earlier, name));
  if (twice !== undefined) throw new InvalidArgumentError(`${twice} is given twice; keep one of its values.`);
  return { ...earlier, ...later };
}

export function valuesToRead(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...parsed(parseRead, text)];
}

/** The search reads a range itself, since only it can tell what one means for the input. */
export function settingsOrRange(text: string, earlier: GivenValues = {}): GivenValues {
  const [, name, range] = /^\s*([^\s=]+)\s*=([^=[]+\.\.[^=]+)$/.exec(text) ?? [];
  return name && range ? joined(earlier, { [name]: range }) : settings(text, earlier);
}

export function lines(text: string, earlier: readonly number[] = []): number[] {
  return [...earlier, wholeNumber(1)(text)];
}
