// A fresh session for each test, and the programs that the tests share.

import { test as base } from "vitest";
import { sharedFile } from "../support/command.ts";
import { Editor, listeningAdapter } from "../support/dap.ts";

export const test = base.extend({
  adapter: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const adapter = await listeningAdapter();
      await use(adapter);
      adapter.close();
    },
    { scope: "file" },
  ],
  async editor({ adapter }, use) {
    const editor = adapter.editor();
    await use(editor);
    editor.close();
  },
});

/** For tests of the adapter's process itself, and of its standard streams. */
export const processTest = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
  async editor({}, use) {
    const editor = new Editor();
    await use(editor);
    editor.close();
  },
});

export const LOOPS = sharedFile(
  "loops.limp",
  `array a = [5, 6, 7];
stack s; queue q;
int i = 0; int j = 0;
while (i < 3) {
  push s a[i]; enqueue q a[i];
  j = 0;
  while (j < 2) {
    j = j + 1;
  }

  a[i] = i;
  i = i + 1;
}
`,
);

export const ENDLESS = sharedFile("endless.limp", "int i = 0;\nwhile (True) {\n  i = i + 1;\n}\n");
export const FAILING = sharedFile("failing.limp", "int n = 0;\nint x = 6 / n;\nint y = 1;\n");
