import { expect } from "vitest";
import { LOOPS, test } from "./editor.ts";

const labels = async (editor) => (await editor.ask("impdb/view", {})).causes?.rows.map(({ label }) => label);

test("the view keeps an answer while the user moves, and drops it once an edit makes it false", async ({ editor }) => {
  await editor.open(LOOPS, { breakpoints: [{ line: 6 }] });
  await editor.ask("impdb/causes", { expression: "top s" });
  const answer = await labels(editor);
  expect(answer).toEqual(["top s = 5", "i = 0", "a[0] = 5", "ran because"]);
  await editor.move("stepBack");
  await expect(editor.ask("impdb/causes", { expression: "nothing" })).rejects.toThrow("nothing");
  expect(await labels(editor)).toEqual(answer);
  await editor.value("a[0] = 1", "repl");
  expect(await labels(editor)).toBeUndefined();
});
