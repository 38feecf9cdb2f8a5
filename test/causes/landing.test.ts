import { expect, test } from "vitest";
import { faultySubmissions } from "../counterexamples/exercises.ts";
import { failureOf, rankOf, screenOf } from "./landing.ts";

test("for three in four faulty submissions, the faulty line is among the first three that are named", () => {
  const ranks = faultySubmissions().map((each) => rankOf(screenOf(each, failureOf(each)), each.lines));
  expect(ranks.length).toBeGreaterThan(20);
  expect(ranks.filter((rank) => rank <= 3).length / ranks.length).toBeGreaterThanOrEqual(0.75);
});
