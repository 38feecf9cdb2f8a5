// The fields of a launch configuration, checked.

import { Refusal } from "../src/source/diagnostic.ts";
import { nearest } from "../src/source/suggest.ts";
import { oneLine } from "../src/source/text.ts";
import { flag, optional, text } from "./fields.ts";

export interface LaunchArguments {
  readonly program: string;
  readonly cwd: string | undefined;
  readonly dialect: string | undefined;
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
    stopOnEntry: optional(flag, given.stopOnEntry, "stopOnEntry"),
    stopOnExit: optional(flag, given.stopOnExit, "stopOnExit"),
    noDebug: optional(flag, given.noDebug, "noDebug"),
  };
}

/** Editors add fields of their own, so only one that is close to ours is taken for a slip. */
export function slipsIn(given: Configuration, read: LaunchArguments): string[] {
  const known = Object.keys(read);
  return Object.keys(given).flatMap((field) => {
    const meant = !known.includes(field) && nearest(field, known);
    return meant ? `the launch field \`${oneLine(field, 40)}\` is ignored; did you mean \`${meant}\`?` : [];
  });
}
