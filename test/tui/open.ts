import { expect, onTestFinished } from "vitest";
import { Terminal } from "../support/terminal.ts";

/** Starts the built command in a terminal that closes with the test, and waits for `first`. */
export async function open(args, options = {}, first = "q quit") {
  const terminal = new Terminal([args].flat(), options);
  onTestFinished(() => terminal.close());
  expect(await terminal.shows(first)).toMatch(first);
  return terminal;
}
