// A program and where its user is in it: what a link and a draft both hold. This is a stored format; see docs/formats.md.

import * as v from "valibot";
import { createSource, decode, MAX_SOURCE_BYTES, Refusal, tooLong } from "../../src/entry/language.ts";
import { type InputTexts, NO_SETUP, type Setup } from "../../src/entry/session.ts";

/** The version that this page writes. It reads every earlier one too. */
export const VERSION = 3;

export interface Work extends Setup {
  readonly name: string;
  readonly text: string;
  /** An id, or `null` to let the name and the text decide. */
  readonly dialect: string | null;
  /** A contract or a reference solution, which the program is checked against unless `isSpecOff`. */
  readonly spec?: { readonly name: string; readonly text: string } | undefined;
  readonly isSpecOff?: true | undefined;
  readonly bars: boolean;
  /** How the file that it came from was saved. A link leaves this out. */
  readonly file?: FileForm | undefined;
  /** What stands in the fields for inputs, while that has not been taken. A link leaves this out. */
  readonly typed?: { readonly [Field in keyof InputTexts]?: string | undefined } | undefined;
}

const LINE_ENDS = ["\n", "\r\n", "\r"] as const;

interface FileForm {
  /** The one that most of its lines had. */
  readonly lineEnd: (typeof LINE_ENDS)[number];
  readonly hasMixedEnds: boolean;
  readonly isUtf8: boolean;
}

/** The text gets the line ends that the engine and the editor count in. */
export function newWork(name: string, raw: string): Work {
  const { text } = createSource(name, raw);
  return { name, text, dialect: null, ...NO_SETUP, bars: false };
}

/** Throws a `Refusal` for bytes that are not text. */
export function workInFile(name: string, bytes: Uint8Array): Work {
  const text = decode(name, bytes);
  const ends = text.match(/\r\n?|\n/g) ?? [];
  const count = (end: string): number => ends.filter((each) => each === end).length;
  const lineEnd = LINE_ENDS.reduce((most, each) => (count(each) > count(most) ? each : most));
  const file = { lineEnd, hasMixedEnds: count(lineEnd) < ends.length, isUtf8: isUtf8(bytes) };
  return { ...newWork(name, text), file };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const OPTIONAL_TEXT = v.optional(v.string());

const FILE_FORM = v.object({ lineEnd: v.picklist(LINE_ENDS), hasMixedEnds: v.boolean(), isUtf8: v.boolean() });

/** Versions 1 and 2 named the file's encoding, and what saving it would lose. */
const EARLIER_FILE_FORM = v.pipe(
  v.object({ form: v.object({ encoding: v.string(), lineEnd: v.picklist(LINE_ENDS) }), loss: OPTIONAL_TEXT }),
  v.transform(
    ({ form: { encoding, lineEnd }, loss }): FileForm => ({
      lineEnd,
      hasMixedEnds: loss === "mixed-line-ends",
      isUtf8: encoding === "utf-8" && loss !== "invalid-bytes",
    }),
  ),
);

/** `v.record` would drop a variable that is named `constructor` or `prototype`. */
const GIVEN = v.custom<Work["given"]>(
  (value) => v.is(v.object({}), value) && !Array.isArray(value) && v.is(v.array(v.string()), Object.values(value)),
);

const WORK = v.object({
  text: v.string(),
  name: v.exactOptional(v.string()),
  dialect: v.exactOptional(v.nullable(v.string())),
  given: v.exactOptional(GIVEN),
  read: v.exactOptional(v.array(v.string())),
  breakpoints: v.exactOptional(
    v.array(
      v.object({
        line: COUNT,
        column: v.optional(COUNT),
        condition: OPTIONAL_TEXT,
        hitCondition: OPTIONAL_TEXT,
        logMessage: OPTIONAL_TEXT,
      }),
    ),
  ),
  watches: v.exactOptional(v.array(v.object({ expression: v.string(), condition: OPTIONAL_TEXT }))),
  displays: v.exactOptional(v.array(v.string())),
  edits: v.exactOptional(
    v.array(
      v.object({
        step: COUNT,
        command: v.string(),
        depth: v.optional(COUNT),
        byProof: v.exactOptional(v.literal(true)),
        finding: OPTIONAL_TEXT,
      }),
    ),
  ),
  step: v.exactOptional(COUNT),
  bars: v.exactOptional(v.boolean()),
  file: v.exactOptional(v.union([FILE_FORM, EARLIER_FILE_FORM])),
  typed: v.exactOptional(v.object({ given: OPTIONAL_TEXT, read: OPTIONAL_TEXT })),
  spec: v.exactOptional(v.object({ name: v.string(), text: v.string() })),
  isSpecOff: v.exactOptional(v.literal(true)),
} satisfies Record<keyof Work, unknown>);

/** Only `text` is needed, and unknown fields are ignored. Throws a `Refusal` that starts with `what`. */
export function readWork(stored: unknown, what: string): Work {
  const parsed = v.safeParse(WORK, stored, { abortEarly: true });
  if (!parsed.success) {
    const field = parsed.issues[0].path?.[0].key ?? "text";
    const fault = field === "text" ? "it has no program" : `its field \`${field}\` makes no sense`;
    throw new Refusal(`${what} is damaged: ${fault}.`);
  }
  const { text, ...fields } = parsed.output;
  if (text.length > MAX_SOURCE_BYTES) throw new Refusal(`${tooLong(`${what} holds a program that`)}.`);
  return { ...newWork("program", text), ...fields };
}

export function tooNew(what: string, version: unknown): Refusal {
  return new Refusal(
    `${what} is from a newer impdb (format ${version}; this page reads up to ${VERSION}). Use a newer page.`,
  );
}
