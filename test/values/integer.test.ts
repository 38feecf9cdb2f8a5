import fc from "fast-check";
import { expect, test } from "vitest";
import { calculate } from "../../src/values/integer.ts";

const edges = [0n, 2n ** 31n, 2n ** 53n, 2n ** 63n].flatMap((edge) =>
  [edge, -edge].flatMap((each) => [each - 1n, each, each + 1n]),
);
const int64 = fc
  .oneof(
    fc.constantFrom(...edges),
    fc.bigInt(-20n, 20n),
    fc.bigInt(-(2n ** 54n), 2n ** 54n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n),
  )
  .map((value) => BigInt.asIntN(64, value));
const stored = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const modulo = (a, b) => ((a % b) + b) % b;

const EXACT = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) =>
    b === 0n ? "division-by-zero" : a === -(2n ** 63n) && b === -1n ? "overflow" : (a - modulo(a, b)) / b,
  "%": (a, b) => (b === 0n ? "division-by-zero" : modulo(a, b)),
  "^": (a, b) => (b < 0n ? "negative-exponent" : a ** b),
};

test.each(Object.keys(EXACT))("%s agrees with exact arithmetic, wrapped to 64 bits", (operator) => {
  const right = operator === "^" ? fc.bigInt(-2n, 130n) : int64;
  const property = fc.property(int64, right, (a, b) => {
    const exact = EXACT[operator](a, b);
    expect(calculate(operator, stored(a), stored(b))).toBe(
      typeof exact === "string" ? exact : stored(BigInt.asIntN(64, exact)),
    );
  });
  fc.assert(property, { numRuns: 3000 });
});
