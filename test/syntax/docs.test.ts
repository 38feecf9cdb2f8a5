// The programs on IMP's page do what the page says.

import { expect, test } from "vitest";
import * as impdb from "../../src/index.ts";
import { codeBlocks, page } from "../support/docs.ts";

test.each(["imp.md", "procedures.md"].flatMap((name) => codeBlocks(name, "imp")))(
  "%j prints what its comments say",
  (text) => {
    const promised = [...text.matchAll(/prints (.*)/g)].flatMap(([, values]) => values.split(", ").map(Number));
    const run = new impdb.Debugger(impdb.parse(text, { name: "sample.imp" }).program);
    run.continue();
    expect([run.output, run.error]).toEqual([promised, null]);
  },
);

test("each addition's example runs", () => {
  const table = /\| Addition .*\n.*\n((?:\|.*\n)+)/.exec(page("imp.md"))[1];
  const examples = [...table.matchAll(/^\|[^|]*\| `(.*?)`/gm)].map(([, example]) => example);
  expect(examples).toHaveLength(11);
  for (const example of examples) {
    const { program } = impdb.parse(example, { dialect: "imp" });
    expect(impdb.run(program, { set: { n: 1 }, read: [1, 2, 3, 4] }).error, example).toBe(null);
  }
});
