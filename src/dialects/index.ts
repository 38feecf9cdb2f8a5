// The registry of dialects, and the choice of one for a text.

import { decode } from "../source/decode.ts";
import { Failure, Refusal } from "../source/diagnostic.ts";
import { MAX_SOURCE_BYTES } from "../source/limits.ts";
import { createSource, type Source } from "../source/source.ts";
import { listed, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type Parsed, parseProgram } from "../syntax/parse.ts";
import { impter } from "./impter.ts";
import { impure } from "./impure.ts";
import { klimp } from "./klimp.ts";
import { limp } from "./limp.ts";
import { shrimp } from "./shrimp.ts";

/** In the order in which they are tried on a file whose name says nothing. The first is the default. */
export const DIALECTS: readonly [Dialect, ...Dialect[]] = [limp, impure, klimp, shrimp, impter];

export function dialectById(id: string): Dialect {
  const dialect = DIALECTS.find((each) => [each.id, each.name.toLowerCase()].includes(id.toLowerCase()));
  if (dialect) return dialect;
  const ids = DIALECTS.map((each) => each.id);
  throw new Refusal(`there is no dialect \`${oneLine(id, 40)}\`; choose ${listed(ids, "or")}`);
}

export interface ParseOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string | undefined;
  /** A dialect's id. Without it the extension decides, and then the content. */
  readonly dialect?: string | undefined;
}

/** Parses text, or a file's bytes. Throws a `Refusal` for an unknown dialect or for bytes that are not text. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const name = options.name ?? "program";
  const chosen = options.dialect === undefined ? byExtension(name) : dialectById(options.dialect);
  if (input.length > MAX_SOURCE_BYTES) return tooLarge(name, chosen ?? DIALECTS[0]);
  const source = createSource(name, typeof input === "string" ? input : decode(name, input));
  if (!chosen) return detect(source);
  const parsed = parseProgram(source, chosen, { recover: true });
  return parsed.ok || parsed.errors.length < 2 ? parsed : withOtherDialect(parsed, source);
}

export function byExtension(name: string): Dialect | undefined {
  return DIALECTS.find(({ extension }) => name.toLowerCase().endsWith(extension));
}

function detect(source: Source): Parsed {
  let furthest = { dialect: DIALECTS[0], reach: -1 };
  for (const dialect of DIALECTS) {
    const parsed = parseProgram(source, dialect, {});
    if (parsed.ok) return parsed;
    if (parsed.reach > furthest.reach) furthest = parsed;
  }
  const { dialect } = furthest;
  const parsed = parseProgram(source, dialect, { recover: true });
  if (parsed.ok) return parsed;
  const [first, ...rest] = parsed.errors;
  return { ...parsed, errors: [{ ...first, message: `${first.message} (read as ${dialect.name})` }, ...rest] };
}

/** Several errors in a text that another dialect reads whole mean that the wrong one was chosen. */
function withOtherDialect(parsed: Parsed & { ok: false }, source: Source): Parsed {
  const other = DIALECTS.find((dialect) => parseProgram(source, dialect, {}).ok);
  if (!other) return parsed;
  const [first, ...rest] = parsed.errors;
  const advice = `the whole file reads as ${other.name}, whose extension is ${other.extension}`;
  return { ...parsed, errors: [{ ...first, hint: first.hint ? `${first.hint}; but ${advice}` : advice }, ...rest] };
}

function tooLarge(name: string, dialect: Dialect): Parsed {
  const message = `this file is larger than ${MAX_SOURCE_BYTES / 1024 / 1024} MiB, the most that impdb reads`;
  const { diagnostic } = new Failure("limit", createSource(name, ""), { start: 0, end: 0 }, { message });
  return { ok: false, dialect, errors: [diagnostic] };
}
