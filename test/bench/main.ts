// The benchmark. Each function that a file of this folder exports is a section, which prints its own tables.
// Name sections to run only those. With `--write`, their tables replace the ones in docs/performance.md.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { ROOT, removeScratch } from "../support/command.ts";
import { here } from "./workloads.ts";

const HELPERS = ["main.ts", "measure.ts", "workloads.ts"];
const PAGE = join(ROOT, "docs", "performance.md");

const files = readdirSync(here(".")).filter((name) => name.endsWith(".ts") && !HELPERS.includes(name));
const modules = await Promise.all(files.map((name) => import(pathToFileURL(here(name)).href)));
const sections = new Map(modules.flatMap(Object.entries).filter(([, value]) => typeof value === "function"));

/** Puts text between the page's two comments for a name. A new section goes at the end. */
function write(name, text) {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const page = readFileSync(PAGE, "utf8");
  const [before, after] = page.includes(open) ? [page.split(open)[0], page.split(close)[1]] : [`${page}\n`, "\n"];
  writeFileSync(PAGE, `${before}${open}\n\n${text.trim()}\n\n${close}${after}`);
}

/** A process of its own keeps one section's heap and compiled code out of the next one's figures. */
function runApart(name) {
  const start = performance.now();
  console.log(`\n## ${name}`);
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  try {
    const text = execFileSync(process.execPath, [...process.execArgv, here("main.ts"), name], options);
    process.stdout.write(text);
    if (values.write) write(name, text);
  } catch {
    console.error(`The section ${name} failed.`);
    process.exitCode = 1;
  }
  console.error(`(${name} took ${Math.round((performance.now() - start) / 1000)} s)`);
}

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.find((name) => !sections.has(name));

if (unknown) {
  console.error(`There is no section ${unknown}; choose from ${[...sections.keys()].join(", ")}.`);
  process.exitCode = 2;
} else if (positionals.length === 1 && !values.write) await sections.get(positionals[0])();
else {
  const machine = `Measured with Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model.trim()}.`;
  console.log(machine);
  if (values.write) write("machine", machine);
  for (const name of positionals.length > 0 ? positionals : sections.keys()) runApart(name);
}
removeScratch();
