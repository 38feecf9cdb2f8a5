// The benchmark. It prints the tables of docs/performance.md; name parts to run only those.

import { availableParallelism, cpus } from "node:os";
import { removeScratch } from "../support/command.ts";
import { derivations } from "./derivations.ts";
import { growth, keys, longPlay, startUp } from "./latency.ts";
import { page } from "./page.ts";
import { questions } from "./questions.ts";
import { debugging, generator, sets, speed } from "./speed.ts";
import { timeTravel } from "./travel.ts";

const PARTS = {
  speed,
  generator,
  sets,
  debugging,
  timeTravel,
  questions,
  startUp,
  keys,
  longPlay,
  growth,
  derivations,
  page,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));

if (unknown) {
  console.error(`There is no part ${unknown}; choose from ${Object.keys(PARTS).join(", ")}.`);
  process.exitCode = 2;
} else {
  console.log(
    `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}. Targets are in brackets.`,
  );
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
}
removeScratch();
