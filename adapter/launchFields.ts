// The fields of a launch configuration, checked.

import { Refusal } from "../src/source/diagnostic.ts";
import { nearest } from "../src/source/suggest.ts";
import { oneLine } from "../src/source/text.ts";
import type { GivenValues } from "../src/syntax/given.ts";
import { flag, optional, text } from "./fields.ts";

export interface LaunchArguments {
  readonly program: string;
  readonly cwd: string | undefined;
  readonly dialect: string | undefined;
  readonly set: GivenValues | undefined;
  readonly stopOnEntry: boolean | undefined;
  readonly stopOnExit: boolean | undefined;
  readonly noDebug: boolean | undefined;
}

export type Configuration = { readonly [Field in keyof LaunchArguments]?: unknown };

export function readLaunch(given: Configuration): LaunchArguments {
  if (!given.program) throw new Refusal("the launch configuration needs `program`, the path of the file to debug");
  return {
    program: text(given.program, "program"),
    cwd: optional(text, given.cwd, "cwd"),
    dialect: optional(text, given.dialect, "dialect") || undefined,
    set: optional(namedValues, given.set, "set"),
    stopOnEntry: optional(flag, given.stopOnEntry, "stopOnEntry"),
    stopOnExit: optional(flag, given.stopOnExit, "stopOnExit"),
    noDebug: optional(flag, given.noDebug, "noDebug"),
  };
}

/** Only the shape: the dialect judges the names and the values. Helix's templates can hold a list, but no table. */
function namedValues(value: unknown, field: string): GivenValues {
  const refusal = new Refusal(`\`${field}\` must give names their integers, as in { "n": 5 } or ["n=5"]`);
  if (typeof value !== "object") throw refusal;
  const split = (item: unknown): [string, string] => {
    const [, name, integer] = (typeof item === "string" && /^([^=]*)=(.*)$/s.exec(item)) || [];
    if (name === undefined || integer === undefined) throw refusal;
    return [name.trim(), integer.trim()];
  };
  const entries = Array.isArray(value) ? value.map(split) : Object.entries(value as object);
  return Object.fromEntries(
    entries.map(([name, each]) => [name, typeof each === "object" ? JSON.stringify(each) : each]),
  );
}

/** Editors add fields of their own, so only one that is close to ours is taken for a slip. */
export function misspeltFields(given: Configuration, read: LaunchArguments): string[] {
  const known = Object.keys(read);
  return Object.keys(given).flatMap((field) => {
    const meant = !known.includes(field) && nearest(field, known);
    return meant ? `the launch field \`${oneLine(field, 40)}\` is ignored; did you mean \`${meant}\`?` : [];
  });
}
