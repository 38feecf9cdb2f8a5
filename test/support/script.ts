// Scripts the debugger's console, through line mode.

import { file, impdb } from "./command.ts";

const END = "424242";

/** What the last of some lines prints, on either stream. The name's extension chooses the dialect. */
export function answer(name, text, ...lines) {
  const { stdout, stderr } = impdb([file(name, text)], [...lines.slice(0, -1), END, lines.at(-1)].join("\n"));
  return (stdout.slice(stdout.indexOf(`${END}\n`) + END.length + 1) + stderr).trimEnd();
}
