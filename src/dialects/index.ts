// The registry of dialects, and the choice of one for a text.

import { decode } from "../source/decode.ts";
import { Failure, Refusal } from "../source/diagnostic.ts";
import { type Hint, joinHints } from "../source/hint.ts";
import { MAX_SOURCE_BYTES, tooLong } from "../source/limits.ts";
import { createSource, positionAt, type Source } from "../source/source.ts";
import { listed, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { type GivenValues, withGiven } from "../syntax/given.ts";
import { type Parsed, parseProgram } from "../syntax/parse.ts";
import { imp } from "./imp/dialect.ts";
import { impter } from "./impter.ts";
import { impure } from "./impure.ts";
import { klimp } from "./klimp.ts";
import { limp } from "./limp.ts";
import { shrimp } from "./shrimp.ts";

/** In the order in which they are tried on a file whose name says nothing. The first is the default. */
export const DIALECTS: readonly [Dialect, ...Dialect[]] = [limp, impure, klimp, shrimp, impter, imp];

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
  /** The memory at step 0. */
  readonly set?: GivenValues | undefined;
}

type Failed = Parsed & { readonly ok: false };

/** Parses text, or a file's bytes. Throws a `Refusal` for an unknown dialect, a wrong given value, or bytes that are not text. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const name = options.name ?? "program";
  const chosen = options.dialect === undefined ? byExtension(name) : dialectById(options.dialect);
  if (input.length > MAX_SOURCE_BYTES) return tooLarge(name, chosen ?? DIALECTS[0]);
  const source = createSource(name, typeof input === "string" ? input : decode(name, input));
  const parsed =
    chosen === imp && !options.dialect ? preferImp(source) : chosen ? readAs(chosen, source) : detect(source);
  return parsed.ok ? { ok: true, program: withGiven(parsed.program, options.set) } : parsed;
}

export function byExtension(name: string): Dialect | undefined {
  return DIALECTS.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));
}

/** The first of the dialects that reads the whole text, or else the one that read furthest. */
function bestOf(dialects: readonly Dialect[], source: Source): Parsed & { reach: number } {
  let best: (Parsed & { reach: number }) | undefined;
  for (const dialect of dialects) {
    const parsed = parseProgram(source, dialect, {});
    if (parsed.ok) return parsed;
    if (!best || parsed.reach > best.reach) best = parsed;
  }
  return best as Parsed & { reach: number };
}

function detect(source: Source): Parsed {
  const best = bestOf(DIALECTS, source);
  if (best.ok) {
    // Only these two can both read a text and disagree on how it groups.
    const contested = best.program.dialect === impter && parseProgram(source, imp, { discard: true }).ok;
    return contested ? { ok: true, program: { ...best.program, dialect: { ...impter, rival: imp } } } : best;
  }
  const parsed = parseProgram(source, best.dialect, { recover: true });
  if (parsed.ok) return parsed;
  const [first, ...rest] = parsed.errors;
  return { ...parsed, errors: [{ ...first, message: `${first.message} (read as ${best.dialect.name})` }, ...rest] };
}

/** Programs of the other dialects are saved as `.imp` too. */
function preferImp(source: Source): Parsed {
  const parsed = parseProgram(source, imp, { recover: true });
  if (parsed.ok || parsed.errors[0].kind === "limit") return parsed;
  const other = bestOf(
    DIALECTS.filter((each) => each !== imp),
    source,
  );
  if (other.ok) {
    const rival = { id: imp.id, name: imp.name, error: parsed.errors[0] };
    return { ok: true, program: { ...other.program, dialect: { ...other.program.dialect, rival } } };
  }
  const [{ line }, { name, id }] = [positionAt(source, other.reach), other.dialect];
  if (line <= positionAt(source, parsed.errors[0].span.end).line + 1) return parsed;
  return withAdvice(parsed, [
    `${name} reads on to line ${line}; if that is its dialect, use `,
    { kind: "dialect", id },
  ]);
}

function readAs(dialect: Dialect, source: Source): Parsed {
  const parsed = parseProgram(source, dialect, { recover: true });
  if (parsed.ok || parsed.errors.length < 2) return parsed;
  // Several errors in a text that another dialect reads whole mean that the wrong one was chosen.
  const other = bestOf(DIALECTS, source);
  if (!other.ok) return parsed;
  const { name, id } = other.program.dialect;
  return withAdvice(parsed, [`the whole file reads as ${name}; if that is its dialect, use `, { kind: "dialect", id }]);
}

function withAdvice(parsed: Failed, advice: Hint): Failed {
  const [first, ...rest] = parsed.errors;
  return {
    ...parsed,
    errors: [{ ...first, hint: first.hint ? joinHints(first.hint, "; but ", advice) : advice }, ...rest],
  };
}

function tooLarge(name: string, dialect: Dialect): Parsed {
  const message = tooLong("this file");
  const { diagnostic } = new Failure("limit", createSource(name, ""), { start: 0, end: 0 }, { message });
  return { ok: false, dialect, errors: [diagnostic] };
}
