// Checks of what the client sent.

import { Refusal } from "../src/entry/language.ts";

export function text(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  throw new Refusal(`\`${field}\` must be text`);
}

export function whole(value: unknown, field: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new Refusal(`\`${field}\` must be a whole number`);
}

/** A flag may come as the text `true` or `false`, since Helix's templates fill in only text. */
export function flag(value: unknown, field: string): boolean {
  if (value === true || value === "true") return true;
  if (value === false || value === "false") return false;
  throw new Refusal(`\`${field}\` must be true or false`);
}

export function list<T>(value: readonly T[] | undefined, field: string): readonly T[] {
  if (Array.isArray(value)) return value;
  throw new Refusal(`\`${field}\` must be a list`);
}

/** Some clients send null for a field that they leave out. */
export function optional<T>(check: (value: unknown, field: string) => T, value: unknown, field: string): T | undefined {
  return value === undefined || value === null ? undefined : check(value, field);
}
