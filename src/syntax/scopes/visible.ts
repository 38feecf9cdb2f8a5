// The local variables that can be named at a place in a program, for what a user types there.

import type { Program } from "../program.ts";
import { mapVariables } from "../rewrite.ts";
import type { Expression, Local, Variable } from "../tree.ts";

/** The outermost first, with those that a later one hides. `offset` is the start of a command. */
export function localsAround({ locals = [] }: Program, offset: number): Local[] {
  const around = locals.filter(({ scope }) => scope.start <= offset && offset <= scope.end);
  return around.sort((a, b) => a.scope.start - b.scope.start);
}

/** The locals that can be named at an offset, by name. */
export function localsAt(program: Program, offset: number): Map<string, Local> {
  return new Map(localsAround(program, offset).map((local) => [local.name, local]));
}

function resolvedVariable(variable: Variable, visible: ReadonlyMap<string, Local>): Variable {
  const local = visible.get(variable.name);
  return local ? { ...variable, local } : variable;
}

/** A typed expression, with each name meaning what it would mean among those locals. */
export function resolvedExpression(expression: Expression, visible: ReadonlyMap<string, Local>): Expression {
  return visible.size === 0 ? expression : mapVariables(expression, (use) => resolvedVariable(use, visible));
}
