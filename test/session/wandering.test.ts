// Whatever a person does, in whatever order, the session stays true to itself.

import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonVariables } from "../../src/runtime/format.ts";
import { open } from "./open.ts";

const TEXTS = [
  "@input n\nn := 3;\ns := 0;\n@invariant s < 9\nwhile n > 0 do\n  s := s + n;\n  n := n - 1\nend\n",
  "s := 1;\nn := 2;\nwhile n >= 0 do\n  s := s + 6 / n;\n  n := n - 1\nend\n",
  "@ensures s = 2\ns := 1;\nif n > 0 then s := 2 else skip end\n",
  "s := 0",
  "function f(n) {\n  var s := 1;\n  if n > 0 then { s := n + f(n - 1) };\n  return 6 / s\n};\nn := 3;\ns := f(n) + f(1)\n",
  "function add(var s, n) {\n  while n > 0 do { s := s + n; n := n - 1; add(s, n) }\n};\ns := 0;\n{ var n := 2; add(s, n) }\n",
];

const some = (...choices) => fc.constantFrom(...choices);
const KEYS = [..."nNsssS<<>cCfFt[]bY", "home", "end", "enter", "backspace", "escape"];
const ACTION = fc.oneof(
  { weight: 4, arbitrary: some(...KEYS).map((key) => ["press", key]) },
  fc.tuple(some("press"), some(..."ywdpgB"), some("s", "n", "s + n", "4", "n > 1", "nobody", "+")),
  fc.tuple(
    some("submit"),
    some("s := 2", "n := 1", "s := s", "s := 1 / 0", "set n=2", "delete", "stack", "vars", "log 2 {s}"),
  ),
  fc.tuple(some("retype"), some(...TEXTS, undefined)),
  fc.tuple(some("give"), some({}, { n: "4" }, { n: "[1]" })),
);

const seen = ({ live, setup }) => [setup, jsonVariables(live.memory), live.problem?.message];

test("nothing goes wrong inside, an answer is of this run, and the setup opens on the same screen", async () => {
  await fc.assert(
    fc.asyncProperty(some(...TEXTS), fc.array(ACTION, { maxLength: 25, size: "max" }), async (first, actions) => {
      const { session, press, retype, give } = await open(first);
      let text = first;
      for (const [kind, what, typed] of actions) {
        const before = [session.answer, session.debug, session.debug?.timeline.revision];
        if (kind === "press") await press(what, typed);
        if (kind === "submit") await session.submit(what);
        if (kind === "give") await give(what);
        if (kind === "retype") [text] = [what, await retype(what)];
        expect(session.notice?.text ?? "").not.toContain("internal error");
        if (session.answer && session.answer === before[0]) {
          expect(session.debug).toBe(before[1]);
          expect(session.debug.timeline.revision).toBe(before[2]);
        }
        expect(session.debug === undefined).toBe(text === undefined);
      }
      if (text === undefined) return;
      const again = await open(text, { setup: session.setup });
      expect(seen(again.session)).toEqual(seen(session));
    }),
  );
});
