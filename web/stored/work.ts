// A program and where its user is in it: what a link and a draft both hold. This is a stored format; see docs/formats.md.

import {
  createSource,
  type DecodedFile,
  decodeFile,
  MAX_SOURCE_BYTES,
  Refusal,
  tooLong,
} from "../../src/entry/language.ts";
import { type InputTexts, NO_SETUP, type Setup } from "../../src/entry/session.ts";

/** The latest that this page reads. */
export const VERSION = 2;

export interface Work extends Setup {
  readonly name: string;
  readonly text: string;
  /** An id, or `null` to let the name and the text decide. */
  readonly dialect: string | null;
  /** A contract or a reference solution, which the program is checked against. */
  readonly spec?: { readonly name: string; readonly text: string } | undefined;
  readonly bars: boolean;
  /** How the file that it came from was saved. A link leaves this out. */
  readonly file?: Omit<DecodedFile, "text"> | undefined;
  /** What stands in the fields for inputs, while that has not been taken. A link leaves this out. */
  readonly typed?: { readonly [Field in keyof InputTexts]?: string | undefined } | undefined;
}

/** The earliest version that can hold it, so that as many pages as possible open it, and none opens only a part. */
export function versionFor({ spec, read }: Work): number {
  return spec || read?.length ? 2 : 1;
}

/** The text gets the line ends that the engine and the editor count in. */
export function newWork(name: string, raw: string): Work {
  const { text } = createSource(name, raw);
  return { name, text, dialect: null, ...NO_SETUP, bars: false };
}

/** Throws a `Refusal` for bytes that are not text. */
export function workInFile(name: string, bytes: Uint8Array): Work {
  const { text, ...file } = decodeFile(name, bytes);
  return { ...newWork(name, text), file };
}

type Validator = (value: unknown) => boolean;

const isText: Validator = (value) => typeof value === "string";
const isBoolean: Validator = (value) => typeof value === "boolean";
const isCount: Validator = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function optional(check: Validator): Validator {
  return (value) => value === undefined || check(value);
}

function oneOf(...values: readonly unknown[]): Validator {
  return (value) => values.includes(value);
}

function listOf(check: Validator): Validator {
  return (value) => Array.isArray(value) && value.every(check);
}

function shaped(fields: Readonly<Record<string, Validator>>): Validator {
  return (value) => isObject(value) && Object.entries(fields).every(([name, check]) => check(value[name]));
}

const FIELDS: Readonly<Record<keyof Work, Validator>> = {
  name: isText,
  text: isText,
  dialect: (value) => value === null || isText(value),
  given: (value) => isObject(value) && Object.values(value).every(isText),
  breakpoints: listOf(
    shaped({
      line: isCount,
      column: optional(isCount),
      condition: optional(isText),
      hitCondition: optional(isText),
      logMessage: optional(isText),
    }),
  ),
  watches: listOf(shaped({ expression: isText, condition: optional(isText) })),
  displays: listOf(isText),
  edits: listOf(shaped({ step: isCount, command: isText })),
  step: isCount,
  bars: isBoolean,
  file: shaped({
    form: shaped({
      encoding: oneOf("utf-8", "utf-16le", "utf-16be", "windows-1252"),
      bom: isBoolean,
      lineEnd: oneOf("\n", "\r\n", "\r"),
      ctrlZ: isBoolean,
    }),
    loss: oneOf(undefined, "mixed-line-ends", "invalid-bytes"),
  }),
  typed: shaped({ given: optional(isText), read: optional(isText) }),
  read: listOf(isText),
  spec: shaped({ name: isText, text: isText }),
};

/** Only `text` is needed, and unknown fields are ignored. Throws a `Refusal` that starts with `what`. */
export function readWork(stored: unknown, what: string): Work {
  if (!isObject(stored) || typeof stored.text !== "string") throw new Refusal(`${what} is damaged: it has no program.`);
  if (stored.text.length > MAX_SOURCE_BYTES) throw new Refusal(`${tooLong(`${what} holds a program that`)}.`);
  const present = Object.entries(FIELDS).filter(([name]) => name !== "text" && stored[name] !== undefined);
  const [wrong] = present.find(([name, check]) => !check(stored[name])) ?? [];
  if (wrong) throw new Refusal(`${what} is damaged: its field \`${wrong}\` makes no sense.`);
  return { ...newWork("program", stored.text), ...Object.fromEntries(present.map(([name]) => [name, stored[name]])) };
}

export function tooNew(what: string, version: unknown): Refusal {
  return new Refusal(
    `${what} is from a newer impdb (format ${version}; this page reads up to ${VERSION}). Use a newer page.`,
  );
}
