// The shape of a request's handler, and checks of what the client sent.

import { Refusal } from "../../src/source/diagnostic.ts";
import type { Debuggee } from "../debuggee.ts";

/** Puts work off until the response has gone out, since a response goes before the events that it causes. */
export type Afterwards = (sequel: () => unknown) => void;

/** Gives the response's body, if it has one. Throws a `Refusal` or a `Failure` to fail the request. */
export type Handler = (debuggee: Debuggee, args: never, afterwards: Afterwards) => unknown;

export type Handlers = Readonly<Record<string, Handler>>;

export function text(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  throw new Refusal(`\`${field}\` must be text`);
}

export function whole(value: unknown, field: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new Refusal(`\`${field}\` must be a whole number`);
}

export function list<T>(value: readonly T[] | undefined, field: string): readonly T[] {
  if (Array.isArray(value)) return value;
  throw new Refusal(`\`${field}\` must be a list`);
}

/** Some clients send null for a field that they leave out. */
export function optional<T>(check: (value: unknown, field: string) => T, value: unknown, field: string): T | undefined {
  return value === undefined || value === null ? undefined : check(value, field);
}
