// What the engine makes of the text in the editor.

import { diagnose } from "../../src/analysis/warnings.ts";
import { byExtension, DIALECTS, parse } from "../../src/dialects/index.ts";
import { complaintOf, type Diagnostic, Refusal } from "../../src/source/diagnostic.ts";
import type { Controls } from "../../src/source/hint.ts";
import { oneLine } from "../../src/source/text.ts";
import type { Dialect } from "../../src/syntax/dialect.ts";
import { withGiven } from "../../src/syntax/given.ts";
import type { Parsed } from "../../src/syntax/parse.ts";
import type { Program } from "../../src/syntax/program.ts";
import type { Work } from "../stored/work.ts";

/** The name of a program that is begun on the page. By it IMP is tried first, and then the other dialects. */
export const NEW_NAME = "program.imp";

export interface Reading {
  readonly dialect: Dialect;
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  /** What is wrong with the given values, or the choice of dialect. */
  readonly trouble?: string;
  /** A dialect that reads the whole text, where this one finds errors. */
  readonly fitting?: Dialect | undefined;
}

export function read({ text, name, dialect: id, given }: Work): Reading {
  let dialect = byExtension(name) ?? DIALECTS[0];
  try {
    const parsed = name === NEW_NAME && id === null ? parseNew(text) : parse(text, { name, dialect: id ?? undefined });
    if (!parsed.ok) return { dialect: parsed.dialect, diagnostics: parsed.errors, fitting: readerOf(text) };
    dialect = parsed.program.dialect;
    const program = withGiven(parsed.program, Object.keys(given).length > 0 ? given : undefined);
    return { dialect, program, diagnostics: diagnose({ ok: true, program }) };
  } catch (thrown) {
    return { dialect, diagnostics: [], trouble: complaintOf(thrown, CONTROLS) };
  }
}

/** Nobody said that it is IMP, so its errors are another dialect's if that one reads further. */
function parseNew(text: string): Parsed {
  const parsed = parse(text, { name: NEW_NAME });
  if (parsed.ok) return parsed;
  const other = parse(text);
  return !other.ok && other.errors[0].span.start > parsed.errors[0].span.start ? other : parsed;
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
      return "the field Input";
    case "dialect":
      return `the dialect ${DIALECTS.find(({ id }) => id === setting.id)?.name} in the menu`;
    case "spec":
      return "a page that was made with a spec";
    case "max-steps":
      return "Pause";
  }
};

export function spellGiven(given: Work["given"]): string {
  return Object.entries(given)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ");
}

/** Reads `n=5, m=-3`. Throws a `Refusal`. */
export function readGiven(text: string): Work["given"] {
  const pairs = text
    .replace(/\s*:?=\s*/g, "=")
    .split(/[\s,;]+/)
    .filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
      if (name && value) return [name, value];
      throw new Refusal(`\`${oneLine(pair, 30)}\` is not a name and a value; write them as in \`n=5, m=-3\``);
    }),
  );
}
