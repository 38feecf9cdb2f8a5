// Installs the editors once, and says where code-server is.

import { execFileSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../support/command.ts";

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "impdb", "code-server-4.100.3");

export const CODE_SERVER = join(CACHE, "node_modules/code-server/out/node/entry.js");

export function installEditors() {
  execFileSync(join(ROOT, "test/editors/install.sh"), [CACHE], { stdio: "inherit" });
}
