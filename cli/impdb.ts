#!/usr/bin/env node
// The impdb command. Its arguments are in main.ts.

import { join } from "node:path";
import { loadBundle } from "./bytecode.ts";

loadBundle(join(__dirname, "main.js"));
