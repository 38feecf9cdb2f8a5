// What a number does from one pass of a loop to the next, or from one call to the next.

import { oneLine } from "../source/text.ts";
import { type Int, spellInt, toInt } from "../values/integer.ts";

export type Trend =
  /** `by` is there if it changes by the same amount each time. */
  | { readonly kind: "rising" | "falling"; readonly by: Int | undefined }
  /** A value that is `still` is the same each time that it was looked at, whatever happens in between. */
  | { readonly kind: "varying" | "still" | "unknown" };

export function trendOf(values: readonly (Int | boolean)[]): Trend {
  const sizes = values.map(BigInt);
  const changes = sizes.slice(1).map((size, at) => size - (sizes[at] as bigint));
  const [first] = changes;
  if (first === undefined) return { kind: "unknown" };
  const [rises, falls] = [changes.some((change) => change > 0), changes.some((change) => change < 0)];
  if (!rises && !falls) return { kind: "still" };
  if ((rises && falls) || values.some((value) => typeof value === "boolean")) return { kind: "varying" };
  const even = changes.length > 1 && changes.every((change) => change === first);
  return { kind: rises ? "rising" : "falling", by: even ? toInt(rises ? first : -first) : undefined };
}

/** As in "falling by 2 a call". `still` is what to say of a value that stays. */
export function wordTrend(trend: Trend, unit: "pass" | "call", still: string): string[] {
  switch (trend.kind) {
    case "rising":
    case "falling":
      return [trend.by === undefined ? trend.kind : `${trend.kind} by ${oneLine(spellInt(trend.by), 40)} a ${unit}`];
    case "varying":
      return ["going up and down"];
    case "still":
      return [still];
    case "unknown":
      return [];
  }
}
