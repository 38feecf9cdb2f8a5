// The styles, and the names of their rules.

import { isBareDeclaration } from "../syntax/walk.ts";
import type { TermOf } from "./terms.ts";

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
  | "perform"
  | "return";

export type Rule =
  | Axiom
  | `${"if" | "while"}-${boolean}`
  /** A rule of the style `big` only. */
  | "seq"
  /** Rules of the style `small` only: a loop unfolds, and a sequence's first command reaches a final state. */
  | "while"
  | "seq-done"
  /** A rule of the style `small-skip` only. */
  | "seq-skip"
  /** Both small styles: a sequence follows its first command. */
  | "seq-step";

export function axiomOf({ node }: TermOf<"simple">): Axiom {
  if (isBareDeclaration(node)) return "declare";
  if (node.kind === "print-text") return "print";
  if (node.kind !== "insert" && node.kind !== "remove") return node.kind;
  const [type] = node.target.accepts;
  if (node.kind === "remove") return type === "queue" ? "dequeue" : "pop";
  return type === "queue" ? "enqueue" : type === "set" ? "add" : "push";
}
