// Inputs of many lines for the shell: the dialect, a line that sets x to 0, and a block that sets it to `count`.

export function longInputs(count) {
  const many = (line) => Array(count).fill(line).join("\n");
  return [
    ["limp", "int x = 0;", `if (x < 1) {\n${many("if (True) { x = x + 1; } /* { */")}\n}`],
    ["limp", "int x = 0;", `x = /* (\n${many("} 1;")}\n*/\n${many("")}\n${count};`],
    ["impure", "int x = 0;", `if (x < 1)\n{\n${many("x = x + 1;")}\n}`],
    ["klimp", "int x = 0;", `array a = [\n${many("1,").slice(0, -1)}\n]; x = len a;`],
    ["shrimp", "let x as int;", `if (x lt 1) then\n${many("if (false) then skip; else\nx = x + 1;\nend;")}\nend;`],
    ["impter", "x := 0", `repeat {\n${many("x := x + 1;")}\n} until (x > 0)`],
    ["imp", "x := 0", `while x < 1 do\n${many("if x # 0 - 1 then\nx += 1\nfi; # (")}\nod`],
    ["imp", "x := 0", `while x < 1 do (\n${many("if true then x += 1;")}\n)`],
    ["imp", "x := 0", `repeat\n${many("repeat := until; until := repeat; x += 1;")}\nuntil true`],
    ["imp", "x := 0", `int ${many("y,")}\ny; x := ${count}`],
  ];
}
