// impdb page: writes the debugger as one HTML file.

import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import {
  Failure,
  type Parsed,
  printable,
  Refusal,
  readInputs,
  runWarnings,
  spellValue,
} from "../../src/entry/language.ts";
import type { Setup } from "../../src/entry/session.ts";
import { newWork, type Work, workInFile } from "../../web/stored/work.ts";
import { onDisk } from "../fileNames.ts";
import { listExamples, loadSpec, parseFile } from "../files.ts";
import { type OpeningOptions, openingFlag, openingOf } from "../opening.ts";
import { report, stdout, warn } from "../output.ts";
import { cannotWrite, withOutput } from "../outputFile.ts";
import { filledPage, SIGNATURE } from "../pageFile.ts";
import { EXIT, type ReadOptions, subcommand } from "../subcommand.ts";

interface PageOptions extends ReadOptions, OpeningOptions {
  readonly output?: string;
  readonly changes?: boolean;
}

const FOR_A_FILE = ["set", "read", "spec", "dialect"] as const;

export const main = subcommand(async (file: string | undefined, options: PageOptions): Promise<number> => {
  const reading = FOR_A_FILE.find((flag) => options[flag] !== undefined);
  const stray = reading ? `--${reading}` : openingFlag(options);
  if (file === undefined && stray) throw new Refusal(`${stray} needs a file to apply to`);
  const { output = `${file === undefined || file === "-" ? "impdb" : parse(file).name}.html` } = options;
  const program = file === undefined ? undefined : await workIn(file, options);
  const examples = listExamples().map(({ path, ...example }) => ({ ...example, text: readFileSync(path, "utf8") }));
  const hidesChanges = options.changes === false || undefined;
  const page = filledPage(readFileSync(join(__dirname, "page.html"), "utf8"), { program, hidesChanges, examples });
  if (output !== "-") checkIsPage(output);
  await withOutput({ output }, [file, options.spec], (out) => out.write(page));
  if (output !== "-") stdout.lines([`wrote ${printable(output)}; open it in a browser, or put it on any web server`]);
  return EXIT.ok;
});

/** A program with errors is taken too, since mending it may be the exercise. */
async function workIn(file: string, options: PageOptions): Promise<Work> {
  const parsed = parseFile(file, options);
  const { source } = parsed.ok ? parsed.program : parsed.errors[0];
  // Nothing was read of a file that is too large.
  if (!parsed.ok && source.text === "" && parsed.errors[0].kind === "limit") throw Failure.of(parsed.errors[0]);
  const setup = await setupOf(parsed, options);
  const spec = options.spec === undefined ? undefined : (parsed.ok && parsed.program.spec) || loadSpec(options.spec);
  // A pipe cannot be read again, and has no form to keep.
  const isFile = file !== "-" && statSync(onDisk(file)).isFile();
  return {
    ...(isFile ? workInFile(nameOf(file), readFileSync(onDisk(file))) : newWork(nameOf(file), source.text)),
    dialect: options.dialect === undefined ? null : (parsed.ok ? parsed.program : parsed).dialect.id,
    ...setup,
    spec: spec && { name: nameOf(options.spec ?? ""), text: spec.source.text },
  };
}

async function setupOf(parsed: Parsed, options: PageOptions): Promise<Partial<Setup>> {
  if (parsed.ok) {
    const [{ program }, inputs] = [parsed, readInputs(parsed.program, options)];
    warn(runWarnings(program, inputs));
    return openingOf({ program, inputs }, options);
  }
  // A program with errors has no step to open at.
  if (openingFlag(options)) throw Failure.of(parsed.errors[0]);
  report(parsed.errors);
  return {
    given: Object.fromEntries(Object.entries(options.set ?? {}).map(([name, value]) => [name, spellValue(value)])),
    read: (options.read ?? []).map(String),
  };
}

/** The folders above a file are nobody's business once the page is published. */
function nameOf(path: string): string {
  return path === "-" ? "program" : basename(path);
}

/** Refuses to write over anything but a page of impdb's own. */
function checkIsPage(path: string): void {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory())
      throw new Refusal(`${path} is a folder; name a file, such as ${join(path, "index.html")}`);
    if (found && !(found.isFile() && isPage(path))) {
      throw new Refusal(`${path} is not a page that impdb wrote, so it is left alone; choose another with --output`);
    }
  } catch (thrown) {
    throw cannotWrite(path, thrown);
  }
}

/** Whether a file starts as a page does, even if Git has changed its line ends. */
function isPage(path: string): boolean {
  const [fd, head] = [openSync(path, "r"), Buffer.alloc(2 * SIGNATURE.length)];
  try {
    readSync(fd, head);
    return head.toString().replaceAll("\r\n", "\n").startsWith(SIGNATURE);
  } finally {
    closeSync(fd);
  }
}
