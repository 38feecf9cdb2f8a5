// The styles, and the names of their rules.

import type { Code } from "../runtime/code.ts";
import { isBareDeclaration } from "../syntax/walk.ts";
import { declaresLocal, type TermOf } from "./terms.ts";

export const STYLES = ["big", "small", "small-skip"] as const;

export type Style = (typeof STYLES)[number];
export type SmallStyle = Exclude<Style, "big">;

type Axiom =
  | "skip"
  | "assign"
  | "declare"
  | "store"
  | "read"
  | "print"
  | "push"
  | "pop"
  | "enqueue"
  | "dequeue"
  | "add"
  | "call"
  | "return";

export type Rule =
  | Axiom
  | `${"if" | "while"}-${boolean}`
  /** Rules of the style `big` only. By the last two, a `return` leaves a sequence or a loop. */
  | "seq"
  | "block"
  | "seq-return"
  | "while-return"
  /** Rules of the style `small` only: a loop unfolds, and a sequence's first command reaches a final state. */
  | "while"
  | "seq-done"
  /** A rule of the style `small-skip` only. */
  | "seq-skip"
  /** Both small styles: a sequence follows its first command. */
  | "seq-step";

export function hasScopes({ program, procedures }: Code): boolean {
  return procedures.length > 0 || Boolean(program.locals?.length);
}

/** Why a style cannot derive a program, if it cannot. */
export function lackOfRules(code: Code, style: Style): string | undefined {
  if (style === "big" || !hasScopes(code)) return undefined;
  return "the small styles have no rules for procedures or local variables; the style `big` has";
}

export function axiomOf({ node }: TermOf<"simple">): Axiom {
  if (isBareDeclaration(node) || declaresLocal(node)) return "declare";
  if (node.kind === "perform") return "call";
  if (node.kind === "print-text") return "print";
  if (node.kind !== "insert" && node.kind !== "remove") return node.kind;
  const [type] = node.target.accepts;
  if (node.kind === "remove") return type === "queue" ? "dequeue" : "pop";
  return type === "queue" ? "enqueue" : type === "set" ? "add" : "push";
}
