import { textAt } from "../../src/source/source.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { programOf } from "../support/engine.ts";

/** Each claim as `role of what: text`. */
export function claimsOf(text, dialect = "imp") {
  const { source, body, contract } = programOf(text, dialect);
  const said = (place) => (claim) => `${claim.role}${place}: ${textAt(source, claim.expression.span)}`;
  const ofLoops = descendants(body).filter(({ kind }) => kind === "loop");
  const placed = new Set(ofLoops.flatMap(({ claims = [] }) => claims));
  return [
    ...[...(contract?.requires ?? []), ...(contract?.ensures ?? [])].map(said("")),
    ...ofLoops.flatMap(({ claims = [] }, at) => claims.map(said(` of loop ${at + 1}`))),
    ...descendants(body)
      .filter((node) => node.kind === "claim" && !placed.has(node))
      .map(said("")),
  ];
}
