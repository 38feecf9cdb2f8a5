// Claims as courses write them: `assert C`, `pre: C`, `inv C`, `{ C }` and `{{ C }}`.

import { claimHere } from "../../syntax/claims/reading.ts";
import { CLAIM_WORDS } from "../../syntax/claims/words.ts";
import type { Block, Claim, ClaimRole, Command } from "../../syntax/tree.ts";
import { type BracedClaim, bracedClaimAt } from "./braces.ts";
import { atAssignment, type Reader } from "./reader.ts";

/** The role of the claim whose word is next, if one is. */
export function roleAt({ parser }: Reader): ClaimRole | undefined {
  const { kind, text } = parser.token;
  const role = kind === "word" && text.length >= 3 ? CLAIM_WORDS.get(text.toLowerCase()) : undefined;
  return role === "input" || role === "output" || role === "case" || (role && atAssignment(parser)) ? undefined : role;
}

export function bracedAt({ parser, style }: Reader): BracedClaim | undefined {
  const { source, token, dialect } = parser;
  return token.text === "{" ? bracedClaimAt(source.text, token, dialect.lexicon, style.colonAssigns) : undefined;
}

/** `WORD [ ":" ] formula` */
export function wordClaim({ parser }: Reader, role: ClaimRole): Claim {
  const start = parser.advance();
  parser.accept(":");
  return claimHere(parser, start, role);
}

/** `claim { "->>" claim }`, where each is in one brace or two. */
export function bracedClaims(reader: Reader, first: BracedClaim, role: ClaimRole): Claim[] {
  const { parser } = reader;
  const claims: Claim[] = [];
  for (let braced: BracedClaim | undefined = first; braced; ) {
    const start = parser.advance();
    if (braced.braces === 2) parser.advance();
    const read = claimHere(parser, start, role);
    for (let count = 0; count < braced.braces; count++) parser.expect("}");
    const claim: Claim = { ...read, span: parser.spanFrom(start), braced: true };
    reader.braced.add(claim);
    if (braced.equals) reader.likeAssignment ??= braced;
    claims.push(claim);
    if (!parser.accept("->>")) break;
    braced = bracedAt({ ...reader, style: { ...reader.style, colonAssigns: true } });
    if (!braced) throw parser.unexpected("a claim in braces");
  }
  return claims;
}

/** The claims between a loop's test and its `do`. */
export function loopClaims(reader: Reader): Claim[] {
  const { parser } = reader;
  const claims: Claim[] = [];
  for (;;) {
    const [role, braced] = [roleAt(reader), bracedAt(reader)];
    if (role === "invariant" || role === "variant") {
      claims.push(wordClaim(reader, role));
      parser.accept(";");
    } else if (braced && (!braced.equals || parser.after({ ...parser.token, end: braced.end }).text === "do")) {
      claims.push(...bracedClaims(reader, braced, "invariant"));
    } else return claims;
  }
}

/** Makes preconditions of the claims in braces before the first command, and postconditions of those after the last. */
export function withContract({ braced }: Reader, commands: Block): Block {
  if (braced.size === 0) return commands;
  const isStep = ({ kind }: Command): boolean => kind !== "claim" && kind !== "procedure";
  const [first, last] = [commands.findIndex(isStep), commands.findLastIndex(isStep)];
  return commands.map((command, at) => {
    if (command.kind !== "claim" || !braced.has(command)) return command;
    if (first < 0 || at < first) return { ...command, role: "requires" };
    return at > last ? { ...command, role: "ensures" } : command;
  });
}
