// Warns of a command that is laid out as part of a body, where a body is one command and has ended.

import { lineOf, lineSpan, type Source } from "../source/source.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Program } from "../syntax/program.ts";
import type { Block, Command } from "../syntax/tree.ts";
import { spelt } from "../syntax/vocabulary.ts";
import type { AnyNode } from "../syntax/walk.ts";
import type { Checked, Warning } from "./rule.ts";

/** An `if` or a loop that nothing closes, and the command that is its last body. */
interface Open {
  readonly owner: Command;
  readonly body: Command;
}

interface LinePosition {
  readonly line: number;
  /** Both count from 0, and are the same at the first token of a line. */
  readonly column: number;
  readonly indent: number;
}

const TAB = " ".repeat(8);
/** Further to the right than this, a command is not taken to be lined up with anything. */
const MAX_COLUMN = 400;

export function* indentationWarnings({ program, nodes }: Checked): Iterable<Warning> {
  const { source, dialect } = program;
  for (const block of [program.body, ...nodes.flatMap(blocksOf)]) {
    for (const [at, next] of block.entries()) {
      const owner = at > 0 ? seemingOwner(program, block[at - 1] as Command, next) : undefined;
      if (!owner) continue;
      const [keyword, line] = [spelt(dialect, owner.kind === "if" ? "if" : "while"), lineOf(source, owner.span)];
      const outside = owner.kind === "if" ? "its body" : "the loop";
      yield {
        kind: "indentation",
        span: next.span,
        message:
          line === lineOf(source, next.span)
            ? `this shares a line with the \`${keyword}\`, but is outside ${outside} and runs after it`
            : `this is indented as part of the \`${keyword}\` on line ${line}, but runs after it`,
        hint: hintOnBodies(program, owner),
      };
    }
  }
}

/** A text with no braces has more likely forgotten an end word than a group. */
export function hintOnBodies({ source, dialect }: Program, owner: Command): string {
  if (source.text.includes("{")) return "a body is one command here, so put several in `{ }` or `( )`";
  const end = spelt(dialect, owner.kind === "if" ? "endif" : "endwhile");
  return `a body is one command here, so put several in \`( )\`, or close each body with \`${end}\``;
}

function blocksOf(node: AnyNode): Block[] {
  if (node.kind === "if") return [node.consequent, node.alternative];
  return node.kind === "loop" ? [node.body] : [];
}

/** The innermost `if` or loop at the end of `previous` that `next` looks to be inside. */
function seemingOwner(program: Program, previous: Command, next: Command): Command | undefined {
  const opens = openAtEnd(previous);
  if (opens.length === 0) return undefined;
  // Groups leave no trace in the tree, and one that closes here shows where the body ends.
  const gap = codeAt(program, { start: previous.span.end, end: next.span.start });
  const skipped = gap.search(/[^\s;]|$/);
  if (/[)}]/.test(gap.charAt(skipped))) return undefined;
  const place = (offset: number): LinePosition => layoutAt(program.source, offset);
  const lineAt = (at: number): number => lineOf(program.source, (program.body.at(at) as Command).span);
  const isOneLine = lineAt(0) === lineAt(-1) && program.body.length > 1;
  const own = place(previous.span.end + skipped);
  return opens.findLast((open) => {
    const [owner, body] = [place(open.owner.span.start), place(open.body.span.start)];
    // In a program that is written as one line, commands follow an `if` for want of anywhere else to go.
    if (own.line === owner.line) return open.owner.kind === "loop" || (owner.column === owner.indent && !isOneLine);
    if (own.indent <= owner.indent) return false;
    if (body.column === body.indent && own.indent >= body.indent) return true;
    return own.column === own.indent && own.column > owner.column;
  })?.owner;
}

function openAtEnd(owner: Command): Open[] {
  const body = openBody(owner);
  return body ? [{ owner, body }, ...openAtEnd(body)] : [];
}

/** The last body of an `if` or a loop, if it is one command that nothing closes. */
export function openBody(owner: Command): Command | undefined {
  const body = blocksOf(owner)
    .flatMap((block) => block.slice(-1))
    .at(-1);
  return body?.span.end === owner.span.end ? body : undefined;
}

export function layoutAt(source: Source, offset: number): LinePosition {
  const line = lineOf(source, { start: offset, end: offset });
  const { start } = lineSpan(source, line);
  const before = source.text.slice(start, Math.min(offset, start + MAX_COLUMN)).replaceAll("\t", TAB);
  return { line, column: before.length, indent: before.length - before.trimStart().length };
}
