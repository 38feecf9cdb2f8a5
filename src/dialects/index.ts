// The registry of dialects, and the choice of one for a text.

import type { GivenValues } from "../inputs/settings.ts";
import { decode } from "../source/decode.ts";
import { type Diagnostic, Failure, Refusal } from "../source/diagnostic.ts";
import { MAX_SOURCE_BYTES, tooLong } from "../source/limits.ts";
import { createSource } from "../source/source.ts";
import { listed, oneLine } from "../source/text.ts";
import type { Dialect } from "../syntax/dialect.ts";
import type { Parsed } from "../syntax/parse.ts";
import { parseByContent, parseIn } from "./choice.ts";
import { imp } from "./imp/dialect.ts";
import { impter } from "./impter.ts";
import { impure } from "./impure.ts";
import { klimp } from "./klimp.ts";
import { limp } from "./limp.ts";
import { shrimp } from "./shrimp.ts";

/** In the order in which they are listed. The first is the default. */
export const DIALECTS: readonly [Dialect, ...Dialect[]] = [limp, impure, klimp, shrimp, impter, imp];

export function dialectById(id: string): Dialect {
  const dialect = DIALECTS.find((each) => [each.id, each.name.toLowerCase()].includes(id.toLowerCase()));
  if (dialect) return dialect;
  const ids = DIALECTS.map((each) => each.id);
  throw new Refusal(`there is no dialect \`${oneLine(id, 40)}\`; choose ${listed(ids, "or")}`);
}

/** The dialects that a diagnostic's hint says how to choose, so that a front end can offer each as one click. */
export function offeredDialects({ hint = [] }: Diagnostic): Dialect[] {
  if (typeof hint === "string") return [];
  return hint.flatMap((part) => (typeof part !== "string" && part.kind === "dialect" ? dialectById(part.id) : []));
}

interface ParseOptions {
  /** The file's name, for messages and for its extension. */
  readonly name?: string | undefined;
  /** A dialect's id. Without it the extension decides, and then the content. */
  readonly dialect?: string | undefined;
  /** The given values. Only their names matter here: `read` or `True` is a variable if it is given. */
  readonly set?: GivenValues | undefined;
}

/** Parses text, or a file's bytes. Throws a `Refusal` for an unknown dialect, and for bytes that are not text. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Parsed {
  const name = options.name ?? "program";
  const chosen = options.dialect === undefined ? byExtension(name) : dialectById(options.dialect);
  if (input.length > MAX_SOURCE_BYTES) return tooLarge(name, chosen ?? DIALECTS[0]);
  const source = createSource(name, typeof input === "string" ? input : decode(name, input));
  const given = new Set(Object.keys(options.set ?? {}));
  const isChosen = chosen !== undefined && (chosen !== imp || options.dialect !== undefined);
  return isChosen ? parseIn(source, chosen, { given }) : parseByContent(source, chosen === imp, { given });
}

export function byExtension(name: string): Dialect | undefined {
  return DIALECTS.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));
}

function tooLarge(name: string, dialect: Dialect): Parsed {
  const message = tooLong("this file");
  const { diagnostic } = new Failure("limit", createSource(name, ""), { start: 0, end: 0 }, { message });
  return { ok: false, dialect, errors: [diagnostic] };
}
