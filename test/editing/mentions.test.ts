// The tree and the lexer agree on where the names are.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { byExtension, parse } from "../../src/dialects/index.ts";
import { colouredTokens } from "../../src/editing/colours.ts";
import { mentionsIn } from "../../src/editing/mentions.ts";
import { example } from "../support/command.ts";
import { programOf } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

function expectAgreement(program) {
  const { source, dialect } = program;
  const shown = ({ start, end }) => `${source.text.slice(start, end)} at ${start}`;
  // The names in a header such as `program p(x, y);` mean nothing.
  const header = /^program \w+(\(.*?\))?/i.exec(source.text)?.[0] ?? "";
  const names = [...colouredTokens(source, dialect, [])].filter(
    ({ start, colour }) => start >= header.length && ["variable", "parameter", "procedure"].includes(colour),
  );
  expect(mentionsIn(program).map(({ span }) => shown(span))).toEqual(names.map(shown));
}

test("each name of a generated program is mentioned once", () => {
  fc.assert(fc.property(anyProgram, ({ text, dialect }) => expectAgreement(programOf(text, dialect))));
});

test.for(readdirSync(example("")).filter(byExtension))("each name of %s is mentioned once", (name) => {
  expectAgreement(parse(readFileSync(example(name)), { name }).program);
});
