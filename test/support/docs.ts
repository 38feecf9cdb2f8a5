import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.ts";

export function page(name) {
  return readFileSync(join(ROOT, "docs", name), "utf8");
}

/** The code blocks of one language in a page of the docs. */
export function codeBlocks(name, language) {
  return [...page(name).matchAll(new RegExp(`^\`\`\`${language}\n([\\s\\S]*?)^\`\`\``, "gm"))].map(([, code]) => code);
}
