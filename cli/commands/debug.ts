// impdb debug: the terminal UI, or only its console where there is no terminal. Only the one that is needed is loaded.

import { stdout } from "../output.ts";
import type { ScreenOptions } from "../screen.ts";

export async function main(file: string | undefined, options: ScreenOptions): Promise<void> {
  const hasScreen = file !== "-" && process.stdin.isTTY && stdout.isTerminal && process.env.TERM !== "dumb";
  return (hasScreen ? await import("../screen.ts") : await import("../lines.ts")).main(file, options);
}
