// Each mistake beside what impdb says of it. Read any change to the files in messages as a learner would.

import { expect, test } from "vitest";
import { Debugger } from "../../src/debugger/debugger.ts";
import { parse } from "../../src/dialects/index.ts";
import { complete } from "../../src/runtime/task.ts";
import { applyFix } from "../../src/source/fixes.ts";
import { wordHint } from "../../src/source/hint.ts";
import { renderDiagnostic } from "../../src/source/render.ts";
import { diagnose } from "../../src/warnings/warnings.ts";

const SHRIMP = "let x as int; let a as array[3]; shrimp;\n";

const SYNTAX = {
  "missing-semicolon.limp": "int x = 1\nint y = 2;",
  "missing-semicolon.impt": "x := 1\ny := 2",
  "missing-semicolon-after-end.shr": `${SHRIMP}if (x eq 0) then skip; end\nx = 1;`,
  "unclosed-brace.limp": "int x = 1;\nwhile (x < 3) {\n  x = x + 1;\n",
  "unclosed-inner-brace.limp": "int x = 1;\nwhile (x < 3) {\n  if (x == 1) {\n    x = 2;\n  x = x + 1;\n}\n",
  "unclosed-block.shr": `${SHRIMP}while (x lt 3) do\n  x = x + 1;\n`,
  "stray-brace.limp": "int x = 1;\n}\n",
  "unclosed-comment.limp": "int x = 1;\n/* a note\nx = 2;",
  "unclosed-comment.klimp": "int x = 1;\n{- a note\nx = 2;",
  "unclosed-parenthesis.limp": "int x = (1 + 2;",
  "assignment-for-comparison.limp": "int x = 1;\nif (x = 1) { skip; }",
  "assignment-for-comparison.shr": `${SHRIMP}if (x = 1) then skip; end;`,
  "ampersands.limp": "if (1 < 2 && 2 < 3) { skip; }",
  "lower-case-and.limp": "if (1 < 2 and 2 < 3) { skip; }",
  "and.impt": "if 1 < 2 and 2 < 3 then { skip }",
  "lower-case-true.limp": "bool b = true;",
  "less-than.shr": `${SHRIMP}while (x < 3) do skip; end;`,
  "equals.impt": "x = 1",
  "equals-for-arrow.klimp": "bool b = True;",
  "equals-for-cell.klimp": "array a[2];\na[0] = 1;",
  "line-comment.limp": "int x = 1; // one",
  "line-comment-alone.klimp": "// one\nint x = 1;",
  "line-comment.pure": "int x = 1; // one",
  "else-if.limp": "if (1 < 2) { skip; } else if (2 < 3) { skip; }",
  "else-if.shr": `${SHRIMP}if (x eq 0) then skip; else if (x eq 1) then skip; end;`,
  "minus-name.limp": "int x = 1;\nint y = -x;",
  "bare-boolean.limp": "bool done = False;\nwhile (not done) { skip; }",
  "misspelt-while.limp": "whlie (1 < 2) { skip; }",
  "misspelt-push.limp": "stack s;\npsuh s 1;",
  "misspelt-length.limp": "array a[2];\nint n = lenght a;",
  "misspelt-else.limp": "if (1 < 2) { skip; } esle { skip; }",
  "increment.limp": "int i = 0;\ni++;",
  "remainder.limp": "int r = 7 % 2;",
  "for.limp": "for (int i = 0; i < 3; i++) { skip; }",
  "call.limp": "stack s;\npush(s, 1);",
  "call-in-expression.limp": "array a[2];\nint n = length(a);",
  "print.limp": "int x = 1;\nprint(x);",
  "var.pure": "var x = 5;",
  "juxtaposed.limp": "int x = 1;\nx = 2x;",
  "pop-as-value.limp": "stack s;\nint x = pop s;",
  "len.limp": "array a[2];\nint n = len a;",
  "dot-length.limp": "array a[2];\nint n = a.length;",
  "sumall.impt": "a := [1, 2];\ns := sumall a",
  "push-first.klimp": "stack s;\npush s 1;",
  "semicolon-before-block.limp": "while (1 < 2); { skip; }",
  "c-array.limp": "int a[5];",
  "list.pure": "array a = [1, 2];",
  "wrong-extension.limp": "x := 1;\ny := 2",
  "no-braces.limp": "if (1 < 2) skip;",
  "no-value.limp": "int x;",
  "chained.limp": "if (1 < 2 < 3) { skip; }",
  "digits-in-name.shr": "let x1 as int; shrimp;",
  "no-header-line.shr": "let x as int;\nx = 1;",
  "declaration.impt": "int x := 1",
  "typeset-minus.limp": "int x = 3 − 1;",
  "en-dash.limp": "int x = 3 – 1;",
  "curly-quote.limp": "int x = “1”;",
  "at-most.shr": `${SHRIMP}if (x ≤ 1) then skip; end;`,
  "wide-semicolon.limp": "int x = 1；",
  "escape.limp": "int x = \u001b[2J1;",
  "several.limp": "int x = ;\nint y = 2\nwhile (y < 3) {\n  y = y + ;\n}\nif (x = 1) { skip; }",
  "factorial.limp": "int f = n!;",
  "negated.limp": "x = -a[0];\nx = -top s;",
  "bitwise.limp": "a = a & 1;",
  "two-names.limp": "x = x + tot total;",
  "mod.limp": "int r = 7 mod 2;",
  "missing-semicolon.imp": "X ::= 1;; Y ::= 2 Z ::= 3",
  "missing-end.imp": "WHILE X > 0 DO\n  IF X = 1 THEN\n    SKIP\n  X ::= X - 1\nEND",
  "missing-fi.imp": "while x > 0 do x := x - 1 od;\nif x = 0 then y := 1",
  "end-while.imp": "while x < 1 do x := 1 end while;\ny := 2",
  "else-if.imp": "if x < 1 then skip else if x < 2 then skip fi",
  "long-branch.imp": "if x > 0 then x := 1; y := 1 else x := 2",
  "misspelt-else.imp": "if x > 0 then x := 1 esle x := 2",
  "assigned-end.imp": "end := 1;\nwhile x < 1 do x := 1 end",
  "number-as-condition.imp": "if x ≥ 1 ∧ y + 1 then skip",
  "condition-as-value.imp": "a[0] := 1 < 2",
  "mod.imp": "x := 7 mod 2",
  "reserved.imp": "skip := 1",
  "several.imp": "x := 1 +;\nwhile x < do\n  y = = 2\nend",
  "read-after-comment.imp": "% Doubles a number.\nskip;\nn := read;\nprint 2 * n",
  "top.klimp": "stack s;\nint x = top s;",
  "first.klimp": "int x = first q;",
  "separator.imp": "y := 1_000",
  "hexadecimal.limp": "int y = 0xFF;",
  "book-truth.imp": "while tt do skip",
  "misspelt-while.imp": "x := 3;\nwhlie x > 0 do\n  x := x - 1\nend",
  "misspelt-while.txt": "x := 3;\nwhlie x > 0 do\n  x := x - 1\nend",
  "misspelt-end.imp": "if x > 0 then\n  y := 1;\n  z := 2\nelse\n  y := 2\nedn",
  "square.imp": "y := x²",
  "square.limp": "int y = x²;",
  "ligature.imp": "if x > 0 then y := 1 ﬁ",
  "ligature.limp": "int ﬁb = 1;",
  "line-numbers.imp": "1 x := 1;\n2 while x < 9 do\n3   x := x * 2",
  "line-numbers.txt": "1. int x = 1;\n2. stack s;",
  "fence.imp": "```imp\nx := 1\n```\n",
  "unknown-dialect.txt": "x := 1;\na := [x];\ns@(sumall a);\nwhile (x < 3) { x := x + 1 }",
  "forgotten-end.imp": "if x > 0 then\n  y := 1;\n  z := 2\nelse\n  y := 2",
  "unclosed-begin.imp": "while x < 1 do begin\n  x := 1;\n  y := 2",
  "unclosed-header.imp": "program p is\n  x := 1",
  "unclosed-text.imp": 'print "sum',
  "curly-text.imp": "print “sum”",
  "text-as-value.imp": 'x := "sum"',
  "two-values.imp": 'print "sum", x',
  "read-a-cell.imp": "read a[0]",
  "declared-array.imp": "int a[5];\nprint a[0]",
  "book-value.imp": "var b : bool;\nb := ff",
  "double-slash.imp": "if x // 2 = 0 then\n  y := 1",
  "closing-fence.limp": "/*\n```\n*/ int x = 1;\n```",
  "later-for.imp": "s := 0;\nfor i := 1 to 10 do s := s + i od",
  "end-if.imp": "begin if 1 < 2 then x := 1 end if; y := 2",
  "matrix.imp": "a[1][2] := 3",
  "procedure.txt": "proc double(x) {\n  y := 2 * x;\n}",
  "call.imp": "x := sqrt(y); print x",
  "exception.imp": "try x := 1 / 0 catch x := 0",
  "choice.imp": "x := 1 or x := 2",
  "havoc.wl": "havoc x;\ny := x",
  "parallel.imp": "x, y := y, x",
  "counted-loop.imp": "for i := 1 to 10 do s := s + i",
  "command-in-brackets.imp": "Y := [[x := x * 2;]]",
  "return.imp": "x := 1;\nreturn x",
  "latin-1-name.imp": "caf\ufffd := 1",
  "latin-1-name.limp": "int x = 1; /* \ufffd */ x = x + \ufffdt\ufffd;",
  "latin-1-text.imp": '// caf\ufffd\nprint "caf\ufffd"',
  "lisp.imp": "; doubles x\n(begin (x := (+ x x)))",
};

const CLAIMS = {
  "unknown-word.limp": "@invarient x > 0\nint x = 1;",
  "no-word-like-it.shr": `${SHRIMP}@decreases x`,
  "empty.impt": "@assert\nx := 1",
  "unfinished.limp": "int x = 1;\n@assert x >\nx = 2;",
  "unclosed.limp": "int x = 1;\n@assert (x > 0\nx = 2;",
  "two-expressions.pure": "@requires n > 0 m > 0",
  "number.imp": "@assert x + 1\nskip",
  "condition-as-variant.imp": "@variant i < n\nwhile i < n do i := i + 1",
  "condition-as-number.klimp": "@assert 1 + sorted(a) > 0",
  "number-as-collection.limp": "@assert sorted(3)",
  "misspelt-function.limp": "@ensures sortd(a)",
  "unknown-function.limp": "@ensures f = fib(n)",
  "too-many-values.limp": "@ensures abs(x, y) > 0",
  "no-bounds.limp": "@ensures forall i: a[i] > 0",
  "one-bound.limp": "@ensures exists i: i < n and a[i] > 0",
  "braces.imp": "x := 1 { x + 1 > } y := 2",
  "arrow.imp": "{{ x > 0 }} ->> x := 1",
  "word.imp": "assert x + 1; y := 2",
  "no-range.limp": "@ensures forall i in n: a[i] > 0",
  "fold.limp": "@ensures count(a) > 0",
  "no-loop.limp": "int i = 0;\nwhile (i < 3) {\n  i = i + 1;\n  @invariant i <= 3\n}",
  "inside-a-command.limp": "if (1 < 2) { skip; }\n@assert true\nelse { skip; }",
  "names.limp": "@input a n",
  "assignment.impt": "x := 1\n@assert x := 1",
  "comment.limp": "@requires n > 0 // positive",
  "mod.imp": "@assert x mod 2 = 0",
  "dialect-by-its-commands.txt": `@requires x >\n${SHRIMP}`,
};

const RUNNING = {
  "misspelt-name.limp": "int total = 0;\ntotal = totl + 1;",
  "undeclared-stack.limp": "push s 1;",
  "lower-case-true.pure": "bool b = true;",
  "declaration-in-loop.limp": "int i = 0;\nwhile (i < 2) {\n  int t = i;\n  i = i + 1;\n}",
  "declared-twice.limp": "int i = 0;\nint i = 1;",
  "empty-on-queue.limp": "queue q;\nif (empty q) { skip; }",
  "boolean-as-integer.limp": "bool a = True;\nbool b = False;\nb = a;",
  "wrong-value.limp": "int x = 1;\nx = x < 2;",
  "past-the-end.limp": "array x = [4, 5, 6];\nint i = 2;\nif (x[i] > x[i+1]) { skip; }",
  "before-the-start.limp": "array x[3];\nint i = 0;\n\tx[i - 1] = 7;",
  "division.limp": "int n = 0;\nint x = 7 / n;",
  "exponent.limp": "int x = 2 ^ -1;",
  "overflow.limp": "int x = -9223372036854775808 / -1;",
  "pop.limp": "stack s;\npop s;",
  "first.limp": "queue q;\nint x = first q;",
  "lengths.limp": "array a[2];\narray b[3];\narray c = dot a b;",
  "size.limp": "int n = -1;\narray a[n];",
  "set-into-array.klimp": "array a[1];\nset s = {1};\na := s;",
  "endless.shr": `${SHRIMP}while (1 lt 2) do skip; end;`,
};

const WARNINGS = {
  "power.limp": "int x = 2 * 3 ^ 2;",
  "not.limp": "bool b = not 1 < 2 And 2 < 3;",
  "minus.shr": `${SHRIMP}x = -x + 1;`,
  "subtraction.impt": "x := 10 - 3 - 2 - 1",
  "declaration.limp": "int i = 0;\nwhile (i < 2) { int t = i; i = i + 1; }",
  "nowhere.limp": "int total = 0;\ntotal = totl + 1;",
  "mismatch.limp": "stack s;\nint n = length s;",
  "zero.limp": "int x = 1 / (2 - 2);",
  "forever.limp": "int i = 0;\nint j = 0;\nwhile (i < 3) { j = j + 1; }",
  "twice.limp": "int x = 1;\nint x = 2;",
  "too-early.impt": "for (i := 0; i < 3; i++) {\n  sum := sum + i\n}",
  "no-cells.shr": "let a as array[0]; shrimp;",
  "past-the-end.limp": "int n = 3;\narray a[n];\na[n] = 1;",
  "one-line.imp": "while i < 3 do i := i + 1; s := s + i",
  "division-within.imp": "x := 9; print(x // 2\n)",
  "commented-claim.imp": "x := 1 // assert x > 0",
  "awaited.imp": "@input n\nx := n + m",
  "unset.imp": "total := 1;\nx := totl + n",
  "forgotten.imp": "y := 1;\nwhile ¬(x = 1) do (y := y * x; x := x - 1)",
  "never-runs.imp": "while M ≠ N do if M ≤ N then N := N - M else M := M - N",
  "crossed.imp": "x := 3;\nwhile x > 0 do\n  if x = 1 then y := 1 od;\n  x := x - 1\nfi",
  "short-body.imp": "x := 5;\nwhile x > 0 do\ny := y + 1;\nx := x - 1",
  "wraps.limp": "int x = 9223372036854775808;",
};

const READINGS = {
  "contested.txt": "x := 9; y := 3; z := 2; r := x - y + z",
  "only-impter.imp": "for (i := 0; i < 3; i++) { x := 10 - i + 2 }",
  "indentation.imp": "while i < 3 do\n  i := i + 1;\n  s := s + i;\n  print s;\nprint i",
  "hanging.imp": "x := 0\nwhile x < 2 do x := x + 1\n  y := y + 1",
  "dangling.imp": "x := 3;\nif x > 0 then\n  if x > 5 then y := 1\nelse y := 2",
  "body-or-claim.imp": "x := 5\ny := 0\nif x > 9 then { y = 1 }\nprint x",
  "both-signs.imp": "x = 1; { y = 7 } z := 2",
  "empty-body.imp": "if n < 0 then\n  // todo\nprint n",
  "unindented.imp": "n := 3\nif n < 0 then\nprint n",
  "tab.imp": "while i < 3 do\n    if i > 5 then\n        x := 1\n\ts := s + 1\n    i := i + 1",
  "after-a-claim.imp": "r := x % 5\n@ensures r >= 0\n  - 1",
  "after-a-claim.limp": "int r = 5;\n@assert r >= 0\n  And r < 9\nr = 1;",
  "division.imp": "x := 9;\ny := x // 2",
};

const SLIPS = {
  "semicolon.imp": "X ::= 1;;\nY ::= 2\nZ ::= 3;;\nprint Z",
  "uneven.imp": "while x < 3 do\n    x := x + 1\n  y := y + 1\nprint y",
};

function running(parsed) {
  const session = new Debugger(parsed.program);
  complete(session.move({ kind: "continue", direction: "forward" }));
  return [session.error];
}

test.each([
  ["syntax", SYNTAX, (parsed) => parsed.errors],
  ["claims", CLAIMS, (parsed) => parsed.errors],
  ["readings", READINGS, (parsed) => parsed.errors],
  ["slips", SLIPS, diagnose],
  ["running", RUNNING, running],
  ["warnings", WARNINGS, diagnose],
])("%s", async (group, cases, diagnosticsOf) => {
  const pages = Object.entries(cases).map(([name, text]) => {
    const said = (diagnosticsOf(parse(text, { name })) ?? []).map((each) => renderDiagnostic(each));
    expect(said, name).not.toEqual([]);
    return [`──── ${name}`, text.trimEnd().replace("\u001b", "<ESC>"), "", ...said, ""].join("\n");
  });
  await expect(pages.join("\n")).toMatchFileSnapshot(`messages/${group}.txt`);
});

/** Mending the one that is told brings another to light. */
const TWO_MISTAKES = ["escape.limp", "unknown-word.limp"];
/** Hints that give the very text to write. One with `...` in it gives only a pattern. */
const NAMES_A_REPLACEMENT =
  /did you mean|type `|writes `[^`]*` as|(?<!; for .*)write `[^`.]*`|assigns with|remove th(is `|e )|delete it|add `;+` here/;

test.each(Object.entries({ SYNTAX, CLAIMS, READINGS, SLIPS, WARNINGS }).flatMap(([, cases]) => Object.entries(cases)))(
  "each replacement that is offered for %s mends what it is offered for",
  (name, text) => {
    const said = (source) => diagnose(parse(source, { name }));
    const count = (all, { message }) => all.filter((each) => each.message === message).length;
    const before = said(text);
    expect(before).not.toEqual([]);
    for (const diagnostic of before) {
      const { fixes = [], source, hint = "", label } = diagnostic;
      if (NAMES_A_REPLACEMENT.test(`${wordHint(hint)} ${label}`)) expect(fixes, wordHint(hint)).not.toEqual([]);
      for (const fix of fixes) {
        const mended = applyFix(source, fix);
        const after = said(mended);
        expect(count(after, diagnostic), mended).toBeLessThan(count(before, diagnostic));
        const errors = after.filter(({ severity }) => severity === "error");
        if (before.length === 1 && !TWO_MISTAKES.includes(name))
          expect(
            errors.map((each) => each.message),
            mended,
          ).toEqual([]);
      }
    }
  },
);
