// What the engine makes of the text in the editor.

import {
  byExtension,
  type Controls,
  complaintOf,
  DIALECTS,
  type Diagnostic,
  type Dialect,
  dialectById,
  type Program,
  parse,
  Refusal,
  summarize,
  withSpec,
} from "../../src/entry/language.ts";
import type { Work } from "../stored/work.ts";

/** The name of a program that is begun on the page. By it IMP is tried first, and then the other dialects. */
export const NEW_NAME = "program.imp";

export interface Reading {
  readonly dialect: Dialect;
  readonly program?: Program;
  readonly errors: readonly Diagnostic[];
  /** What is wrong with the spec, or the choice of dialect. */
  readonly trouble?: string;
  /** A dialect that reads the whole text, where this one finds errors. */
  readonly fitting?: Dialect | undefined;
}

export function read({ text, name, dialect, given, spec }: Work): Reading {
  try {
    const parsed = parse(text, { name, dialect: dialect ?? undefined, set: given });
    if (!parsed.ok) return { dialect: parsed.dialect, errors: parsed.errors, fitting: readerOf(text) };
    return { dialect: parsed.program.dialect, program: withSpec(parsed.program, spec && readSpec(spec)), errors: [] };
  } catch (thrown) {
    return { dialect: byExtension(name) ?? DIALECTS[0], errors: [], trouble: complaintOf(thrown, CONTROLS) };
  }
}

function readSpec({ name, text }: NonNullable<Work["spec"]>): Program {
  const parsed = parse(text, { name });
  if (parsed.ok) return parsed.program;
  throw new Refusal(`the spec has an error: ${summarize(parsed.errors[0], CONTROLS)}`);
}

/** The dialect that reads the whole text, in a file of that name. */
function readerOf(text: string, name = NEW_NAME): Dialect | undefined {
  const parsed = parse(text, { name });
  return parsed.ok ? parsed.program.dialect : undefined;
}

/** A text that replaces all of a file's is a new program, unless the file's name or chosen dialect still suits it. */
export function nameOfReplacement(text: string, { name, dialect }: Work): string {
  if (dialect !== null || byExtension(name)?.id === "imp") return name;
  return readerOf(text)?.id !== "imp" && readerOf(text, name) ? name : NEW_NAME;
}

/** How a hint names the page's controls. */
export const CONTROLS: Controls = (setting) => {
  switch (setting.kind) {
    case "set":
      return `\`${setting.name}=${setting.value}\` under Given`;
    case "read":
      return `\`${setting.values}\` under Read`;
    case "dialect":
      return `the dialect ${dialectById(setting.id).name} in the menu`;
    case "spec":
      return "a page that was made with a spec";
    case "max-steps":
      return "the step field";
  }
};
