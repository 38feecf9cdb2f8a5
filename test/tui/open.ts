import { expect, onTestFinished } from "vitest";
import { INK_STARTS, Terminal } from "../support/terminal.ts";

/** Starts the built command in a terminal that closes with the test, and waits for `first`, or else for Ink. */
export async function open(args, options = {}, first = undefined) {
  const terminal = new Terminal([args].flat(), options);
  onTestFinished(() => terminal.close());
  await terminal.shows(first ?? "q quit");
  if (!first) await expect.poll(() => terminal.raw).toContain(INK_STARTS);
  return terminal;
}
