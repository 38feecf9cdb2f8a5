// One slip in each example: the first error is at the slip, and the dialect stays what it was.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { byExtension, parse } from "../../src/dialects/index.ts";
import { summarize } from "../../src/source/diagnostic.ts";
import { lineOf } from "../../src/source/source.ts";
import { tokensOf } from "../../src/syntax/lexer.ts";
import { parseProgram } from "../../src/syntax/parse.ts";

const FOLDER = new URL("../../examples/", import.meta.url);
const EXAMPLES = readdirSync(FOLDER).filter(byExtension);
/** The parser cannot know which of several brackets or bodies lost its other half. It names the half that is left. */
const PAIRED = /never closed|has no .* before it|has no block to close|belongs to no|nothing closes/;
const HALVES = ["(", ")", "{", "}", "else", "end", "fi", "od", "begin", "repeat"];

const SLIPS = {
  drop: () => "",
  double: (word) => `${word} ${word}`,
  swap: (word) => word.slice(0, -2) + word.slice(-1) + word.slice(-2, -1),
  shorten: (word) => word.slice(0, -1),
};

function slipsOf(text, { lexicon }) {
  const tokens = [...tokensOf(text, lexicon)].filter(({ kind }) => !["comment", "claim", "end"].includes(kind));
  return tokens.flatMap((token, at) => {
    const word = text.slice(token.start, token.end);
    const keyword = lexicon.reserved.has(word) || lexicon.keywords.has(word);
    return (keyword ? Object.keys(SLIPS) : ["drop", "double"]).map((slip) => {
      const written = ` ${SLIPS[slip](word)} `;
      return {
        title: `${slip} \`${word}\``,
        word,
        withoutLine: text.slice(0, text.lastIndexOf("\n", token.start) + 1) + text.slice(text.indexOf("\n", token.end)),
        text: text.slice(0, token.start) + written + text.slice(token.end),
        // What is missing may be told after the token before it, or at the one after it.
        from: (tokens[at - 1] ?? token).start,
        to: (tokens[at + 1] ?? token).start + written.length - word.length,
      };
    });
  });
}

function fault(slip, name, dialect) {
  const parsed = parse(slip.text, { name });
  const read = parsed.ok ? parsed.program.dialect : parsed.dialect;
  // Some slips leave a sound program, which goes to the first dialect that reads it.
  if (parsed.ok) return read.id === "impter" && dialect.id !== "impter" ? "runs as IMP::TER" : undefined;
  const [first] = parsed.errors;
  const said = `${lineOf(first.source, first.span)}: ${summarize(first)}`;
  // Where no dialect gets past the slip, the error is IMP's.
  const stopOf = (each) => lineOf(first.source, { start: parseProgram(first.source, each, {}).reach });
  const kept = read.id === dialect.id || (read.id === "imp" && stopOf(dialect) <= stopOf(read));
  // The slip may be in the only line that tells the dialect.
  if (!kept && parse(slip.withoutLine, { name }).program?.dialect.id !== read.id)
    return `taken for ${read.name}: ${said}`;
  if (HALVES.includes(slip.word) && PAIRED.test(first.message)) return undefined;
  const [line, from, to] = [first.span.start, slip.from, slip.to].map((start) => lineOf(first.source, { start }));
  return line >= from && line <= to ? undefined : `on line ${from}, told on line ${said}`;
}

describe.each(EXAMPLES)("%s", (file) => {
  const text = readFileSync(new URL(file, FOLDER), "utf8");
  // A file of IMP::TER is refused under a name that leaves its dialect in doubt.
  const names = [file, "program.imp", "homework.txt"].filter(
    (name) => !file.endsWith(".impt") || parse(text, { name }).ok,
  );
  test.each(names)("as %s", (name) => {
    const { dialect } = parse(text, { name }).program;
    const all = slipsOf(text, dialect);
    // RUNS=10000 tries them all.
    const count = Math.min(all.length, Math.ceil(fc.readConfigureGlobal().numRuns / 8));
    const [slips] = fc.sample(fc.subarray(all, { minLength: count, maxLength: count }), 1);
    const faults = slips.map((slip) => [slip.title, fault(slip, name, dialect)]).filter(([, found]) => found);
    expect(faults.map((each) => each.join(": "))).toEqual([]);
  });
});
