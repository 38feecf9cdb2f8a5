// The fields of a launch configuration, checked.

import {
  type GivenInteger,
  type GivenValues,
  nearest,
  oneLine,
  parseRead,
  parseSettings,
  Refusal,
} from "../src/entry/language.ts";
import { flag, optional, text } from "./fields.ts";

export interface LaunchArguments {
  readonly program: string;
  readonly cwd: string | undefined;
  readonly dialect: string | undefined;
  readonly set: GivenValues | undefined;
  readonly read: readonly GivenInteger[] | undefined;
  readonly spec: string | undefined;
  readonly stopOnEntry: boolean | undefined;
  readonly stopOnExit: boolean | undefined;
  readonly findFailingInput: boolean | undefined;
  readonly inductive: boolean | undefined;
  readonly noDebug: boolean | undefined;
}

export type LaunchConfiguration = { readonly [Field in keyof LaunchArguments]?: unknown };

export function readLaunch(given: LaunchConfiguration): LaunchArguments {
  if (!given.program) throw new Refusal("the launch configuration needs `program`, the path of the file to debug");
  return {
    program: text(given.program, "program"),
    cwd: optional(text, given.cwd, "cwd"),
    dialect: optional(text, given.dialect, "dialect") || undefined,
    set: optional(namedValues, given.set, "set"),
    read: optional(valuesToRead, given.read, "read"),
    spec: optional(text, given.spec, "spec") || undefined,
    stopOnEntry: optional(flag, given.stopOnEntry, "stopOnEntry"),
    stopOnExit: optional(flag, given.stopOnExit, "stopOnExit"),
    findFailingInput: optional(flag, given.findFailingInput, "findFailingInput"),
    inductive: optional(flag, given.inductive, "inductive"),
    noDebug: optional(flag, given.noDebug, "noDebug"),
  };
}

/** Checks only the shape of `set`. It may be a list such as `["n=5"]`, since Helix's templates cannot hold an object. */
function namedValues(value: unknown, field: string): GivenValues {
  const refusal = new Refusal(`\`${field}\` must give names their values, as in { "n": 5, "a": [3, 1] } or ["n=5"]`);
  if (typeof value !== "object") throw refusal;
  if (!Array.isArray(value)) {
    const stated = (each: unknown): unknown =>
      typeof each === "object" && !Array.isArray(each) ? JSON.stringify(each) : each;
    return Object.fromEntries(
      Object.entries(value as object).map(([name, each]) => [name, stated(each)]),
    ) as GivenValues;
  }
  if (!value.every((item) => typeof item === "string")) throw refusal;
  return Object.fromEntries(value.flatMap((item) => Object.entries(parseSettings(item))));
}

function valuesToRead(value: unknown, field: string): readonly GivenInteger[] {
  if (typeof value === "string") return parseRead(value);
  if (Array.isArray(value)) return value;
  throw new Refusal(`\`${field}\` must list integers, as in [3, 4] or "3,4"`);
}

/** Editors add fields of their own, so only one that is close to ours is taken for a slip. */
export function misspeltFields(given: LaunchConfiguration, read: LaunchArguments): string[] {
  const known = Object.keys(read);
  return Object.keys(given).flatMap((field) => {
    const meant = !known.includes(field) && nearest(field, known);
    return meant ? `the launch field \`${oneLine(field, 40)}\` is ignored; did you mean \`${meant}\`?` : [];
  });
}
