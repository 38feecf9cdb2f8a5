#!/usr/bin/env node
// The impdb command. Its arguments are in main.ts.

// From version 22 on, Node can keep the compiled code of what is loaded next, which makes later starts quicker.
(require("node:module") as { enableCompileCache?: () => void }).enableCompileCache?.();
void import("./main.ts");
