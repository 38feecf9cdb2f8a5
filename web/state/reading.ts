// What the engine makes of the text in the editor.

import {
  byExtension,
  type Controls,
  complaintOf,
  DIALECTS,
  type Diagnostic,
  type Dialect,
  dialectById,
  offeredDialects,
  type Program,
  parse,
  withSpec,
} from "../../src/entry/language.ts";
import { type AcceptedSpec, acceptSpec } from "../../src/entry/testing.ts";
import type { Work } from "../stored/work.ts";

/** The name of a program that is begun on the page. Its extension has IMP tried first, and then the other dialects. */
export const NEW_NAME = "program.imp";

export interface Reading {
  readonly dialect: Dialect;
  readonly program?: Program;
  /** There is none while the spec is off. */
  readonly spec?: AcceptedSpec | undefined;
  readonly errors: readonly Diagnostic[];
  /** What is wrong with the spec, or the choice of dialect. */
  readonly trouble?: string;
  /** The dialects that an error says how to choose, or else one that reads the whole text. */
  readonly offered?: readonly Dialect[];
}

export function read(work: Work): Reading {
  const { text, name, dialect, given } = work;
  try {
    const spec = work.spec && !work.isSpecOff ? readSpec(work.spec) : undefined;
    const parsed = parse(text, { name, dialect: dialect ?? undefined, set: given });
    if (parsed.ok)
      return { dialect: parsed.program.dialect, program: withSpec(parsed.program, spec?.spec), spec, errors: [] };
    return { dialect: parsed.dialect, spec, errors: parsed.errors, offered: offeredFor(text, parsed.errors) };
  } catch (thrown) {
    return { dialect: byExtension(name) ?? DIALECTS[0], errors: [], trouble: complaintOf(thrown, CONTROLS) };
  }
}

function offeredFor(text: string, errors: readonly Diagnostic[]): Dialect[] {
  const named = [...new Set(errors.flatMap(offeredDialects))];
  return named.length > 0 ? named : [readerOf(text) ?? []].flat();
}

/** The program is read again after each pause in typing, and its spec need not be. */
const ACCEPTED = new WeakMap<object, AcceptedSpec>();

/** Throws a `Refusal` for a spec that is faulty. */
function readSpec(spec: NonNullable<Work["spec"]>): AcceptedSpec {
  const accepted = ACCEPTED.get(spec) ?? acceptSpec(parse(spec.text, { name: spec.name }));
  ACCEPTED.set(spec, accepted);
  return accepted;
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
