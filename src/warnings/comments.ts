// Warns of comments that were meant as something else.

import { placementAt } from "../source/indentation.ts";
import { textAt } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { beginning, scan } from "../syntax/lexer.ts";
import type { Token } from "../syntax/lexicon.ts";
import { divisionAfter, endsOperand } from "../syntax/mistakes/division.ts";
import type { Program } from "../syntax/program.ts";
import type { Checked, Warning } from "./rule.ts";

/** No more of a comment than this many characters is read as a claim. */
const MAX_CLAIM = 400;

const CLAIM_WORDS = "requires|ensures|assert|assume|invariant|variant|pre|post|inv";
const CLAIM_START = new RegExp(`^\\W*?(${CLAIM_WORDS})(?:-?condition)?\\b(?!-)\\s*:?(.*)`, "i");
/** Prose may start with such a word too, but seldom compares or calls anything. */
const CONDITION = /[<>=≤≥≠]|\w\(|^\s*(true|false)\b/i;

export function* commentWarnings({ program, nodes }: Checked): Iterable<Warning> {
  const { source, dialect } = program;
  if (!dialect.lexicon.comments.some(({ open }) => source.text.includes(open))) return;
  const names = new Set<string>();
  for (const node of nodes) if (node.kind === "variable") names.add(node.name);
  for (let before = beginning(); before.kind !== "end"; ) {
    const token = scan(source.text, before, dialect.lexicon);
    const finding =
      token.kind === "comment" && (meantAsClaim(program, token, names) ?? meantAsDivision(program, before, names));
    if (finding) yield finding;
    before = token;
  }
}

function meantAsClaim({ source, dialect }: Program, comment: Token, names: ReadonlySet<string>): Warning | undefined {
  const close = dialect.lexicon.comments.find(({ open }) => comment.text.startsWith(open))?.close ?? "";
  const text = textAt(source, {
    start: comment.start,
    end: Math.min(comment.end - close.length, comment.start + MAX_CLAIM),
  });
  const [, written = "", rest = ""] = CLAIM_START.exec(text) ?? [];
  const [word, claim] = [written.toLowerCase(), rest.trim().replace(/;$/, "")];
  const isArithmetic = claim !== "" && (claim.match(/\p{L}[\p{L}\d_']*/gu) ?? []).every((name) => names.has(name));
  if (!(word === "variant" ? isArithmetic : CONDITION.test(claim))) return undefined;
  const span = { start: comment.start, end: comment.end };
  const isWhole = comment.text.length <= MAX_CLAIM && !comment.text.includes("\n");
  const { column, indent } = placementAt(source, span.start);
  const [ownLine, endsLine] = [column === indent, "\n".includes(source.text.charAt(span.end))];
  return {
    kind: "comment",
    span,
    message: "this looks like a claim, but it is a comment, so it is not checked",
    hint: `to have it checked, write \`@${word} ${oneLine(claim, 60)}\` on a line of its own`,
    fixes: isWhole ? [{ span, text: `${ownLine ? "" : "\n"}@${word} ${claim}${endsLine ? "" : "\n"}` }] : undefined,
  };
}

/** For one in the middle of a command. At its end, the parser of IMP has refused such a comment already. */
function meantAsDivision(program: Program, before: Token, names: ReadonlySet<string>): Warning | undefined {
  const division = endsOperand(before, names) ? divisionAfter(program, before.end, names) : undefined;
  if (!division) return undefined;
  const message = `\`${oneLine(textAt(program.source, division.span), 40)}\` is a comment, so nothing is divided`;
  return { ...division, kind: "comment", message };
}
