// Words the places where a reader could take a text of IMP in two ways. Each shows both, and how to write each.

import type { Fix } from "../../source/diagnostic.ts";
import { inserting, replacing } from "../../source/fixes.ts";
import { lineOf, lineSpan, type Source, type Span, textAt } from "../../source/source.ts";
import { oneLine } from "../../source/text.ts";
import { divisionAfter } from "../../syntax/mistakes/division.ts";
import type { Mistake } from "../../syntax/mistakes/wrongWords.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Block, Expression } from "../../syntax/tree.ts";
import { spelt } from "../../syntax/vocabulary.ts";
import { type AnyNode, descendants, partsOf, variablesIn } from "../../syntax/walk.ts";
import type { BracedClaim } from "./braces.ts";
import type { Reader } from "./reader.ts";

/** Notes the ambiguities that depend on the whole text: on its assignment signs, and on its names. */
export function noteAmbiguities({ parser, likeAssignment, equalsAssigns }: Reader, body: Block): void {
  if (likeAssignment && equalsAssigns) parser.ambiguous(bodyOrClaim(parser, likeAssignment));
  if (!parser.source.text.includes("//")) return;
  const nodes = descendants(body);
  const parameters = nodes.flatMap((node) => (node.kind === "procedure" ? node.parameters : []));
  const variables = [...variablesIn(body), ...parameters.map(({ variable }) => variable)];
  const names = new Set([...variables.map(({ name }) => name), ...(parser.options.given ?? [])]);
  for (const last of nodes.map(lastExpression)) {
    const division = last && divisionAfter(parser, last.span.end, names);
    if (division) parser.ambiguous(division);
  }
}

/** The expression that the text of a command, a test or a claim ends in. */
function lastExpression(node: AnyNode): Expression | undefined {
  if (node.kind === "assign" && node.form === "declaration") return undefined;
  const endsInOne = ["assign", "store", "print", "return", "test", "claim"].includes(node.kind);
  return endsInOne ? partsOf(node).reads.at(-1) : undefined;
}

/** For `{ y = 1 }` in a text that assigns with `:=`. */
export function bodyOrClaim({ source, dialect }: Parser, claim: BracedClaim): Mistake {
  const { start, end, equals = claim } = claim;
  const sign = spelt(dialect, ":=");
  const written = (text: string): string =>
    oneLine(source.text.slice(start, equals.start) + text + source.text.slice(equals.end, end), 40);
  return {
    span: claim,
    message: `\`${written("=")}\` could be a command that assigns, or a claim that compares`,
    hint: `to assign, write \`${written(sign)}\`; for a claim, write \`${written("==")}\``,
    fixes: [
      { ...replacing(source, equals, sign), title: "assign" },
      { ...replacing(source, equals, "=="), title: "make it a claim" },
    ],
  };
}

/** For the next command, which stands where the body of `owner` is due, but is no deeper than that. */
export function unindentedBody({ source, dialect, previous, token }: Parser, owner: Span): Mistake {
  const skip = spelt(dialect, "skip");
  const inside = liningUp(source, token, owner, "make it the body");
  return {
    span: token,
    message: `this could be the body of the \`${textAt(source, owner)}\` on line ${lineOf(source, owner)}, or come after an empty one`,
    hint: `indent it to make it the body; for a body that does nothing, write \`${skip}\``,
    fixes: [
      { ...inside, text: inside.text + (inside.text.endsWith("\t") ? "\t" : "  ") },
      { ...inserting(source, previous.end, ` ${skip}${spelt(dialect, ";")}`), title: "leave the body empty" },
    ],
  };
}

/** Gives the line of `span` the indentation of the line of `model`. */
export function liningUp(source: Source, span: Span, model: Span, title: string): Fix {
  const indentation = (of: Span): Span => {
    const { start } = lineSpan(source, lineOf(source, of));
    return { start, end: start + source.text.slice(start, of.start).search(/\S|$/) };
  };
  return { span: indentation(span), text: textAt(source, indentation(model)), title };
}
