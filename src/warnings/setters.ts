// The commands that give a variable a new value or a new length, and those among them that can create it.

import type { NodeOf } from "../syntax/tree.ts";
import { type AnyNode, typesCreated } from "../syntax/walk.ts";

export type SettingCommand = NodeOf<"declare" | "assign" | "read" | "store">;

/** A store counts only if it can lengthen its array. */
export function isSetter(node: AnyNode): node is SettingCommand {
  if (node.kind === "store") return node.grows === true;
  return node.kind === "declare" || node.kind === "assign" || node.kind === "read";
}

export function mayCreate(node: AnyNode): node is SettingCommand {
  return isSetter(node) && typesCreated(node).length > 0;
}
