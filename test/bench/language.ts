// How fast a text is read, and what it costs to find a slip in one.

import { parse } from "../../dist/index.mjs";
import { ms, race, table, timed } from "./measure.ts";

const LOOPS = {
  "plain.limp": ["int x = 0; int y = 0;", "while (x < 10 And y > 2) { x = x + 1; if (y == x) { y = y * (x - 2); } }"],
  "ended.imp": ["", "while x < 10 and y > 2 do x := x + 1; if y = x then y := y * (x - 2) end end;"],
  "braced.imp": ["", "while (x < 10 && y > 2) { x = x + 1; if (y == x) { y = y * (x - 2); } }"],
  "additions.imp": ["b := true", "while x < 10 and b do x := x + 1; if y = x then a[y] := y * (x - 2) end end"],
};

function reading(name, text, ok) {
  return () =>
    timed(() => {
      if (parse(text, { name }).ok !== ok) throw new Error(`${name} was not read as expected`);
    });
}

export async function parsing() {
  const rows = [];
  for (const [name, [start, line]] of Object.entries(LOOPS)) {
    const textOf = (lines) => `${start}\n${`${line}\n`.repeat(lines)}`;
    const { long, slipped } = await race({
      long: reading(name, textOf(5000), true),
      slipped: reading(name, `${textOf(25)}${line.replace("while", "whlie")}`, false),
    });
    rows.push([name, ms(long), ms(slipped)]);
  }
  table("Reading a text", ["File", "5,000 lines", "25 lines with a slip"], rows);
}
