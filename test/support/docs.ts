import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ENV, file, IMPDB, ROOT, SCRATCH } from "./command.ts";

export function page(name) {
  return readFileSync(join(ROOT, "docs", name), "utf8");
}

/** The code blocks of one language in a page of the docs. */
export function codeBlocks(name, language) {
  return [...page(name).matchAll(new RegExp(`^\`\`\`${language}\n([\\s\\S]*?)^\`\`\``, "gm"))].map(([, code]) => code);
}

/**
 * Does what a page tells its reader to, in order, and yields each block that says what the reader will then see.
 * A program is saved under the last name that the paragraph before it gives, and "line N of" that name is replaced.
 */
export function* follow(name) {
  if (!existsSync(join(SCRATCH, "examples"))) symlinkSync(join(ROOT, "examples"), join(SCRATCH, "examples"));
  for (const [, before, language, text] of page(name).matchAll(/([\s\S]*?)^```(\w+)\n([\s\S]*?)^```$/gm)) {
    const paragraph = before.trim().split("\n\n").at(-1);
    const [, line, saved] = [...paragraph.matchAll(/(?:line\s(\d+)\sof\s)?`([\w/-]+\.imp)`/g)].at(-1) ?? [];
    if (language !== "imp") yield { before, language, text };
    else if (line) {
      const lines = readFileSync(join(SCRATCH, saved), "utf8").split("\n");
      file(saved, lines.with(line - 1, text.trimEnd()).join("\n"));
    } else if (saved) file(saved, text);
  }
}

/** For each `$` line of a block: what the block says that it prints, and what it does print, on both streams. */
export function transcripts(text) {
  return [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, promised]) => {
    const line = `${command.replace("impdb", `"${process.execPath}" "${IMPDB}"`)} 2>&1`;
    const { stdout } = spawnSync(line, { shell: true, cwd: SCRATCH, env: ENV, encoding: "utf8", timeout: 50_000 });
    return { command, promised, printed: stdout };
  });
}
