// Holds the indentation of a text against the rule that a body is one command, and that an `else` goes to the nearest `if`.

import type { Fix } from "../../source/diagnostic.ts";
import { placementAt } from "../../source/indentation.ts";
import { lineOf, type Span, textAt } from "../../source/source.ts";
import { beginning } from "../../syntax/lexer.ts";
import type { Token } from "../../syntax/lexicon.ts";
import { MAX_ERRORS, type Parser } from "../../syntax/parser.ts";
import type { Block, Command, NodeOf } from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { blocksOf, openBody } from "../../syntax/walk.ts";
import { liningUp } from "./ambiguities.ts";

export function checkLayout(parser: Parser, block: Block, isOneLine = !spansLines(parser, block)): void {
  for (const [at, command] of block.entries()) {
    if (at < block.length - 1) checkNext(parser, block, at, isOneLine);
    if (command.kind === "if" && command.alternative.length === 0) checkElses(parser, command);
    // A procedure's implicit `return` is not in the text.
    const blocks = command.kind === "procedure" ? [command.body.slice(0, -1)] : blocksOf(command);
    for (const inner of blocks) checkLayout(parser, inner, isOneLine);
  }
}

function spansLines({ source }: Parser, block: Block): boolean {
  const [first, last] = [block[0], block.at(-1)];
  return !first || !last || first === last || lineOf(source, first.span) !== lineOf(source, last.span);
}

/** The first token after `span` that is no `;`. */
function tokenAfter(parser: Parser, { end }: Span): Token {
  const token = parser.after(beginning("command", end));
  return token.text === ";" ? parser.after(token) : token;
}

/** The commands at the end of `owner` that nothing closes, each the last body of the one before. */
function openAtEnd(owner: Command): Command[] {
  const chain = [owner];
  for (let body = openBody(owner); body; body = openBody(body)) chain.push(body);
  return chain;
}

/** Tells if the command after `block[at]` looks to be inside a body that has ended. */
function checkNext(parser: Parser, block: Block, at: number, isOneLine: boolean): void {
  const { source, dialect } = parser;
  const [previous, next] = [block[at] as Command, block[at + 1] as Command];
  const chain = openAtEnd(previous);
  if (chain.length === 1 || parser.ambiguities.length >= MAX_ERRORS) return;
  // Groups leave no trace in the tree, and one that closes here shows where the body ends.
  const first = tokenAfter(parser, previous.span);
  if ([")", "}", "end"].includes(first.text)) return;
  const own = placementAt(source, Math.min(first.start, next.span.start));
  const seemsInside = (command: Command, body: Command): boolean => {
    const [outer, inner] = [placementAt(source, command.span.start), placementAt(source, body.span.start)];
    // In a program that is written as one line, commands follow an `if` for want of anywhere else to go.
    if (own.line === outer.line) return command.kind === "loop" || (outer.column === outer.indent && !isOneLine);
    if (own.indent <= outer.indent) return false;
    if (inner.column === inner.indent && own.indent >= inner.indent) return true;
    return own.column === own.indent && own.column > outer.column;
  };
  const level = chain.slice(0, -1).findLastIndex((command, depth) => seemsInside(command, chain[depth + 1] as Command));
  const [owner, body] = [chain[level], chain[level + 1]];
  if (!owner || !body) return;

  const keyword = textAt(source, parser.after(beginning("command", owner.span.start)));
  const line = lineOf(source, owner.span);
  const [open, close] = dialect.layout.group ?? ["(", ")"];
  const brackets = `\`${open.trim()} ${close.trim()}\``;
  if (line === own.line) {
    if (next.kind === "procedure") return;
    const place =
      owner.kind === "procedure" ? "its body" : `${owner.kind === "loop" ? "the loop" : "its body"} and runs after it`;
    parser.warn("indentation", {
      span: next.span,
      message: `this shares a line with the \`${keyword}\`, but is outside ${place}`,
      hint: `a body is one command here, so put several in ${brackets}`,
      fixes: bracketing(parser, body.span.start, next.span.end, "put it inside"),
    });
  } else if (next.kind !== "claim") {
    const end = spelt(dialect, owner.kind === "if" ? "endif" : "endwhile");
    const closing = owner.kind === "procedure" ? "" : `, or close every body with \`${end}\``;
    const after = block.findIndex(
      ({ span }, later) => later > at && placementAt(source, span.start).indent < own.indent,
    );
    const last = block.at(after < 0 ? -1 : Math.max(after - 1, at + 1)) as Command;
    const inside = bracketing(parser, body.span.start, last.span.end, "put it inside");
    const outside = own.column === own.indent ? [liningUp(source, next.span, previous.span, "put it after")] : [];
    parser.ambiguous({
      span: next.span,
      message: `by its indentation this is inside the \`${keyword}\` on line ${line}, but a body is one command here, which puts it after`,
      hint: `to have it inside, put the body in ${brackets}${closing}; to have it after, line it up with line ${lineOf(source, previous.span)}`,
      fixes: [...inside, ...outside],
    });
  }
}

/** Looks for an `else` that is lined up with `outer`, which has none, but belongs to an `if` inside it. */
function checkElses(parser: Parser, outer: NodeOf<"if">): void {
  const { source, dialect } = parser;
  for (const inner of openAtEnd(outer).slice(1)) {
    if (inner.kind !== "if" || inner.alternative.length === 0) continue;
    const thenEnd = (inner.consequent.at(-1) ?? inner.test).span;
    let word = tokenAfter(parser, thenEnd);
    while (word.text !== "else" && word.kind !== "end") word = parser.after(word);
    const [own, seeming] = [placementAt(source, word.start), placementAt(source, outer.span.start)];
    const linedUp = own.column === own.indent && [seeming.column, seeming.indent].includes(own.column);
    if (!linedUp || own.column >= placementAt(source, inner.span.start).column) continue;
    const [line, outerLine] = [lineOf(source, inner.span), lineOf(source, outer.span)];
    const keyword = spelt(dialect, "if");
    const nearest = line === outerLine ? "the inner one" : `the one on line ${line}`;
    parser.ambiguous({
      span: word,
      message: `this \`${textAt(source, word)}\` is lined up with the \`${keyword}\` on line ${outerLine}, but the nearest is ${nearest}`,
      hint: `to give it to the outer \`${keyword}\`, put the inner one in brackets; to give it to the inner, line it up with that`,
      fixes: bracketing(parser, inner.span.start, thenEnd.end, "give it to the outer one"),
    });
    return;
  }
}

/** Groups leave no trace in the tree, so a stretch that starts or ends inside one gets no fix. */
function bracketing({ source, dialect }: Parser, start: number, end: number, title: string): Fix[] {
  const [open, close] = dialect.layout.group ?? ["(", ")"];
  const text = source.text.slice(start, end);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (count(/[({]|\bbegin\b/gi) !== count(/[)}]|\bend\b/gi)) return [];
  return [{ span: { start, end }, text: open + text + close, title }];
}
