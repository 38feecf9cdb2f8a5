// Seeded random keys and uses of the mouse, at random sizes.

import fc from "fast-check";
import { expect, test } from "vitest";
import { example } from "../support/command.ts";
import { KEYS, MOUSE } from "../support/terminal.ts";
import { open } from "./open.ts";

const { up, down, left, right, backspace } = KEYS;
/** None leaves a prompt open. */
const PRESSES = [..."nnnNcCfF[]tTbjjkhllHL0$v?\t\t\r\r", up, down, left, right, backspace];
const ASKING = ["Y\r", "Y\r", "y\r", "p\r", "w\r", "g17\r", "3n", ":passes 3\r", ":causes\r"];
const PROGRAMS = ["bug-parcels.limp", "bug-largest.klimp", "sets.klimp", "factors.imp", "vectors.impt"];

const { numRuns } = fc.readConfigureGlobal();
const KEYS_A_WALK = Math.min(30, Math.ceil(numRuns / 3));

const gestures = fc
  .record({ column: fc.nat(100), row: fc.nat(40), kind: fc.constantFrom(...Object.values(MOUSE), MOUSE.press) })
  .map(({ kind, ...at }) => kind(at));

const walks = fc.record({
  name: fc.constantFrom(...PROGRAMS),
  cols: fc.integer({ min: 30, max: 140 }),
  rows: fc.integer({ min: 8, max: 55 }),
  ascii: fc.boolean(),
  keys: fc.array(fc.oneof({ arbitrary: fc.constantFrom(...PRESSES, ...ASKING), weight: 2 }, gestures), {
    minLength: KEYS_A_WALK,
    maxLength: KEYS_A_WALK,
  }),
});

test.each(fc.sample(walks, Math.ceil(numRuns / 30)))(
  "$name at $cols×$rows keeps its header and its last line, whatever is pressed",
  async ({ name, cols, rows, ascii, keys }) => {
    const terminal = await open([example(name), ...(ascii ? ["--ascii"] : [])], { cols, rows }, "n step");
    for (const [at, key] of keys.entries()) {
      // A key with no meaning is answered once those before it have been.
      const mark = at % 2 === 0 ? "~" : "^";
      await terminal.type(key + mark, `${mark} does nothing`);
      expect(terminal.lines[0]).toMatch(/step [\d,]+/);
      expect(terminal.lines[rows - 2]).toContain(`${mark} does nothing`);
    }
    if (ascii) expect(terminal.raw.match(/\P{ASCII}/gu)).toBeNull();
  },
);
