// The scopes of a frame, and the variables in them.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Debugger, globalsOf, type Held, variableNote } from "../src/entry/debugging.ts";
import { Refusal } from "../src/entry/language.ts";
import { lookUp } from "../src/entry/running.ts";
import { MEMBER_CONTEXT } from "./custom.ts";
import type { FrameVariable, References, ScopeReferent } from "./references.ts";
import { present, readOnly } from "./variables.ts";

/** Editors unfold the first scope, so that is the frame's own if it has one. */
export function scopesOf(debug: Debugger, references: References, depth: number): DebugProtocol.Scope[] {
  const scope = (name: string, kind: ScopeReferent["kind"] | "step"): DebugProtocol.Scope => ({
    name,
    variablesReference: references.create({ kind, depth }, `${kind} ${depth}`),
    expensive: false,
  });
  const hasLocals = depth > 0 || localVariables(debug, references, depth).length > 0;
  const [first, ...rest] = [...(hasLocals ? [scope("Locals", "locals")] : []), scope("Memory", "globals")];
  return [{ ...(first as DebugProtocol.Scope), presentationHint: "locals" }, ...rest, scope("Step", "step")];
}

export function scopeVariables(
  debug: Debugger,
  references: References,
  { kind, depth }: ScopeReferent,
  start: number,
  end: number | undefined,
): DebugProtocol.Variable[] {
  if (kind === "locals") return localVariables(debug, references, depth).slice(start, end);
  return globalsOf(debug.stack.at(depth), start, end).map((held) => listed(debug, references, held.name, held, depth));
}

function localVariables(debug: Debugger, references: References, depth: number): DebugProtocol.Variable[] {
  return [
    ...(depth === debug.stack.depth ? returned(debug, references) : []),
    ...[...localsByLabel(debug, depth)].map(([label, held]) => listed(debug, references, label, held, depth)),
  ];
}

/** The result of the call that the last step left. */
function returned(debug: Debugger, references: References): DebugProtocol.Variable[] {
  const call = debug.timeline.cursor.last?.returned;
  if (call?.value === undefined) return [];
  return [{ ...readOnly([`${debug.stack.nameOf(call)} returned`, ""]), ...present(debug, references, call.value) }];
}

function listed(
  debug: Debugger,
  references: References,
  label: string,
  held: Held,
  seenFrom: number,
): DebugProtocol.Variable {
  const shown = present(debug, references, held.value, { ...held, seenFrom });
  const note = variableNote(held);
  return {
    name: label,
    ...(held.isHidden ? { __vscodeVariableMenuContext: MEMBER_CONTEXT } : { evaluateName: held.name }),
    ...shown,
    type: note ? `${shown.type}; ${note}` : shown.type,
  };
}

/** A client names a variable by its scope and its label, so two of one name need labels that differ. */
function localsByLabel({ stack }: Debugger, depth: number): Map<string, Held> {
  const byLabel = new Map<string, Held>();
  for (const held of stack.localsOf(stack.at(depth))) {
    let label = held.isHidden ? `${held.name} (hidden)` : held.name;
    for (let count = 2; byLabel.has(label); count++) label = `${held.name} (hidden, ${count})`;
    byLabel.set(label, held);
  }
  return byLabel;
}

export function variableIn(debug: Debugger, { kind, depth }: ScopeReferent, label: string): FrameVariable | undefined {
  const { locals, memory } = debug.stack.at(depth);
  if (kind === "locals") {
    const held = localsByLabel(debug, depth).get(label);
    return held && { ...held, seenFrom: depth };
  }
  if (lookUp(memory, label) === undefined) return undefined;
  const isHidden = locals.has(label) || undefined;
  return { name: label, key: label, address: memory.slots.of(label), isHidden, seenFrom: depth };
}

/** The variable that a name means in a frame, if it has a value. */
export function variableMeant(debug: Debugger, depth: number, name: string): FrameVariable | undefined {
  return variableIn(debug, { kind: debug.stack.at(depth).locals.has(name) ? "locals" : "globals", depth }, name);
}

/** The depth of a frame in which the variable's name means that variable. Throws a `Refusal` if there is none. */
export function depthNaming({ stack }: Debugger, { name, depth, isHidden, seenFrom }: FrameVariable): number {
  if (!isHidden) return seenFrom;
  if (depth === undefined && !stack.at(0).locals.has(name)) return 0;
  throw new Refusal(`another ${name} hides this one here; go to a step at which it is not hidden`);
}
