import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";

const run = (name, text, megabytes) => impdb(["run", file(name, text)], "", [`--max-old-space-size=${megabytes}`]);
const SHORTAGE = {
  status: 2,
  stderr: expect.stringMatching(/^impdb: .* needs more memory .*--max-old-space-size=2048\n$/),
};

test("a huge loop runs in a heap that is only just large enough to be tried", () => {
  const text = `int x=0;int i=0;while(i<2){i=i+1;${"x=1;".repeat(2 ** 17)}}`;
  expect(run("loop.limp", text, 144)).toMatchObject({ status: 0, stdout: "x = 1\ni = 2\n" });
});

test("a program too large for the heap is refused, but not one that is mostly a comment", () => {
  expect(run("large.limp", `int x=0;${"x=1;".repeat(2 ** 20)}`, 200)).toMatchObject(SHORTAGE);
  expect(run("wordy.limp", `int x=0;/*${"remarkable ".repeat(2 ** 19)}*/`, 200)).toMatchObject({ status: 0 });
});

test("a run whose integers fill the heap ends in a message", () => {
  const copies = Array.from({ length: 200_000 }, (_, at) => `v${at}:=x+1;`).join("");
  const text = `x:=2;i:=0;while i<15 do (x:=x*x;i:=i+1);${copies}skip`;
  expect(run("copies.imp", text, 600)).toMatchObject(SHORTAGE);
});

test("so does a short program that fills an array with huge integers", () => {
  const text = "x := 2; i := 0; while i < 15 do (x := x * x; i := i + 1); while i > 0 do (a[i] := x + i; i := i + 1)";
  expect(run("cells.imp", text, 600)).toMatchObject(SHORTAGE);
});
