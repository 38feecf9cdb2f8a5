// Log messages: text in which each `{EXPR}` is filled in, and `\{` and `\}` are the braces themselves.

import type { Code } from "../../runtime/code.ts";
import { type Environment, type Locals, readExpression, show, type UserExpression } from "../expression.ts";

export type Template = readonly (string | UserExpression)[];

/** Throws a `Failure` for an expression that does not parse. */
export function readTemplate(code: Code, text: string, locals: Locals): Template {
  const unescaped = (part: string): string => part.replace(/\\([{}])/g, "$1");
  return text
    .split(/(?<!\\)\{((?:\\[{}]|[^{}])+)(?<!\\)\}/)
    .map((part, at) => (at % 2 === 0 ? unescaped(part) : readExpression(code, unescaped(part), locals)));
}

export function fill(environment: Environment, template: Template): string {
  return template.map((part) => (typeof part === "string" ? part : show(environment, part))).join("");
}
