// Reads what follows the name of a console command.

import type { LineRequest } from "../debugger/control/breakpoints.ts";
import type { PassesQuery } from "../history/passes.ts";
import { Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";

export function readNumber(text: string, what: string): number {
  if (/^\d[\d,_]*$/.test(text)) return Math.min(Number(text.replace(/[,_]/g, "")), Number.MAX_SAFE_INTEGER);
  throw new Refusal(`${what} is a whole number, not \`${oneLine(text, 30)}\``);
}

export function splitCondition(argument: string): [string, string | undefined] {
  const [, subject = argument, condition] = /^(.*?)\s+if\b\s*(.*)$/s.exec(argument) ?? [];
  if (condition === "") throw new Refusal("`if` needs a condition after it");
  return [subject, condition];
}

export function readPassesQuery(argument: string): PassesQuery {
  const [, line = "", before, rest = ""] = /^(\S+)(?:\s+before\s+(\d\S*))?(.*)$/s.exec(argument) ?? [];
  const [template, condition] = /^\s+if\b/.test(rest) ? splitCondition(rest) : [rest, undefined];
  const upTo = before === undefined ? undefined : Math.max(0, readNumber(before, "a step") - 1);
  return { line: readNumber(line, "a line"), template: template.trim(), condition, upTo };
}

export function readLineRequest(argument: string): LineRequest {
  const [subject, condition] = splitCondition(argument);
  const [, line = subject, column, hitCondition] = /^(\d+)(?::(\d+))?(?:\s+hit\b\s*(.+))?$/.exec(subject) ?? [];
  return { line: readNumber(line, "a line"), column: column ? Number(column) : undefined, condition, hitCondition };
}
