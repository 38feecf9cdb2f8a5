// Procedures on the page: the stack, the moves through calls, and the call tree.

import { describe, expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { findings, open, PHONE, visit } from "./browser.ts";

const SUM = `function sum(k) {
  if k = 0 then { return 0 };
  return k + sum(k - 1)
};
k := 9;
total := sum(2)`;

const frame = (page, name) => page.locator(".frame", { has: page.locator(".heading .name", { hasText: name }) });

async function inSum() {
  const page = await open(file("sum.imp", SUM));
  await page.type("g6\n");
  await page.isAt(6);
  return page;
}

test("each frame has its own variables and the line at which it waits, and a return shows its value", async () => {
  const page = await inSum();
  await page.shows(".frame .heading", [
    "the program waits at line 6 for sum(2)",
    "sum(k = 2) waits at line 3 for sum(k - 1)",
    "sum(k = 1) waits at line 3 for sum(k - 1)",
    "sum(k = 0) is at line 2",
  ]);
  await page.shows(".frame .box", ["2", "1", "0"]);
  await page.shows(".waiting-command", ["sum(k - 1)", "sum(2)"]);
  await page.type("sss");
  await page.shows(".frame.returned", ["sum(k = 1) has returned 1"]);
  await page.shows(".frame .got", ["sum(k - 1) gave 1"]);
});

test("a click chooses a frame, and a click on a value asks about that very variable", async () => {
  const page = await inSum();
  await frame(page, "the program").locator(".heading").click();
  await page.shows(".chosen-command", ["sum(2)"]);
  await frame(page, "k = 2").locator(".box").click();
  await page.shows(".frame.chosen .heading .name", ["sum(k = 2)"]);
  await page.says(".fact >> nth=0", "k = 2");
  await page.locator('[data-spot="k"]').click();
  await page.says(".fact >> nth=0", "k = 9");
  await frame(page, "k = 1").locator(".box").focus();
  await page.key("Y");
  await page.says(".fact >> nth=0", "k = 1");
});

test("an edit in an outer frame is kept by a link and by a reload", async () => {
  const page = await inSum();
  await page.type("<<:k := 50\n");
  await page.key("Escape");
  await page.shows(".frame .box", ["50", "1", "0"]);
  await (await visit(await page.link())).shows(".frame .box", ["50", "1", "0"]);
  await page.reload();
  await page.shows(".frame .box", ["50", "1", "0"]);
});

test("a var parameter points to its variable, which is drawn once", async () => {
  const page = await open(example("hanoi.imp"));
  await page.type("g6\n");
  await page.shows(".frame.chosen .alias", ["→ left", "→ middle", "→ right"]);
  await page.shows(".caption .name, .alias-tag", ["left", "as from", "middle", "as to", "right", "as spare"]);
});

test("a recursion with no base case shows both ends of its stack", async () => {
  const page = await open(example("bug-stairs.imp"));
  await page.type("g2001\n");
  await page.shows(".omitted", ["990 more calls"]);
  const names = await page.texts(".frame .heading .name");
  expect([names[1], names.at(-1)]).toEqual(["stairs(k = 5)", "stairs(k = -1993)"]);
});

test("the buttons go in, over and out in both directions, and only a program with procedures has them", async () => {
  const page = await open(file("sum.imp", SUM));
  for (const [name, step] of [
    ["Step over", 1],
    ["Step over", 11],
    ["Step back over", 1],
    ["Step in", 2],
    ["Step out of this loop or call", 10],
    ["Step back in", 9],
    ["Back to before this loop or call", 1],
  ]) {
    await page.button(name).click();
    await page.isAt(step);
  }
  await page.write("x := 1");
  await page.button("Step in").waitFor({ state: "detached" });
  expect(await page.texts("[role=tab]")).not.toContain("Calls");
});

test("the call tree goes to a call by a click, and by the keyboard alone", async () => {
  const page = await open(file("sum.imp", SUM));
  await page.getByRole("tab", { name: "Calls" }).click();
  await page.getByRole("treeitem", { name: "sum(k = 2) → 3" }).click();
  await page.isAt(2);
  await page.key("ArrowLeft");
  await page.shows(".call .fact", ["sum(k = 2)"]);
  await page.key("ArrowRight");
  await page.says(".call", "sum(k = 1) → 1");
  await page.key("ArrowDown");
  await page.key("Enter");
  await page.isAt(4);
  await page.shows("[role=treeitem][aria-selected=true] .fact", ["sum(k = 1)"]);
});

test("a block's variable hides the program's, and the derivation has the rules for blocks and calls", async () => {
  const page = await open(file("block.imp", "function sq(k) { return k * k };\nx := 2;\n{ var x := 7; y := sq(x) }"));
  await page.type("ss");
  await page.shows(".scalar.hidden", ["x2hidden"]);
  await page.getByRole("tab", { name: "Derivation" }).click();
  await page.getByRole("combobox", { name: "Style" }).selectOption("big");
  for (const rule of ["block", "call"]) await page.says(".derivation .kind", rule);
});

describe.each([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["a phone", PHONE],
])("in %s", (_, options) => {
  test("axe-core finds nothing in the stack and the call tree, and the page does not overflow", async () => {
    const page = await open(example("hanoi.imp"), options);
    await page.type("g22\n");
    await page.isAt(22);
    const found = await findings(page, "the stack");
    await page.type("K");
    await page.getByRole("treeitem").first().waitFor();
    expect([...found, ...(await findings(page, "the tree"))]).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
  });
});
