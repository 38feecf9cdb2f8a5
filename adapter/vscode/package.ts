// Packs the extension, with the built adapter and language server inside it, into impdb.vsix. Run from the project's root.

import { execSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { notices } from "../../buildPlugins.ts";
import { DIALECTS } from "../../src/entry/language.ts";
import { editingRulesOf, grammarOf } from "./grammar.ts";
import { MANIFEST } from "./manifest.ts";

/** Fetched on demand, since it is large and only this script needs it. Later versions need Node 22. */
const VSCE = "@vscode/vsce@3.9.2";
const VSIX = "impdb.vsix";

const stage = mkdtempSync(join(tmpdir(), "impdb-extension-"));
const writeJson = (file: string, content: object): void =>
  writeFileSync(join(stage, file), JSON.stringify(content, null, 2));

try {
  const { metafile } = await build({
    entryPoints: ["adapter/vscode/extension.ts"],
    bundle: true,
    minify: true,
    metafile: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    outdir: stage,
  });
  await build({
    entryPoints: ["adapter/vscode/webview/main.tsx", "adapter/vscode/webview/style.css"],
    bundle: true,
    minify: true,
    outdir: join(stage, "webview"),
  });
  for (const file of [
    "dist/impdb.js",
    "dist/main.js",
    "dist/dap.js",
    "dist/lsp.js",
    "dist/THIRD-PARTY.txt",
    "LICENSE",
    "adapter/vscode/README.md",
  ]) {
    copyFileSync(file, join(stage, basename(file)));
  }
  writeFileSync(join(stage, "THIRD-PARTY-EXTENSION.txt"), notices([metafile]));
  writeJson("package.json", MANIFEST);
  writeFileSync(join(stage, ".vscodeignore"), "");
  for (const dialect of DIALECTS) {
    writeJson(`${dialect.id}.grammar.json`, grammarOf(dialect));
    writeJson(`${dialect.id}.rules.json`, editingRulesOf(dialect));
  }
  execSync(`npx --yes ${VSCE} package --no-dependencies --allow-missing-repository --out ${VSIX}`, {
    cwd: stage,
    stdio: "inherit",
  });
  copyFileSync(join(stage, VSIX), VSIX);
} finally {
  rmSync(stage, { recursive: true });
}
