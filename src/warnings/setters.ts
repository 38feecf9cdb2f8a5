// The commands that give one of the program's own variables a new value or a new length, and those among them that can create it.

import type { NodeOf, Variable } from "../syntax/tree.ts";
import { type AnyNode, lentBy, typesCreated } from "../syntax/walk.ts";

export type SettingCommand = NodeOf<"declare" | "assign" | "read" | "store">;

/** A store counts only if it can lengthen its array. */
export function isSetter(node: AnyNode): node is SettingCommand {
  if (node.kind === "store") return node.grows === true && !node.target.local;
  return (node.kind === "declare" || node.kind === "assign" || node.kind === "read") && !node.target.local;
}

export function mayCreate(node: AnyNode): node is SettingCommand {
  return isSetter(node) && typesCreated(node).length > 0;
}

/** The program's own variables that a node may create: a command's target, or those that a call is lent. */
export function createdBy(node: AnyNode): Variable[] {
  if (node.kind === "invoke") return lentBy(node).filter(({ local }) => !local);
  return mayCreate(node) ? [node.target] : [];
}
