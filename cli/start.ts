// What `npm start` runs: impdb, from the folder where the user typed it, on an example with a fault unless they name a file.

import { join, relative } from "node:path";
import { EXAMPLES } from "./files.ts";

process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push(relative(".", join(EXAMPLES, "bug-power.imp")));
void import("./main.ts");
