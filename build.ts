// Bundles impdb into dist: the command with one file for each subcommand, the terminal UI, and the library.

import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { forgetfulInk, lazyImports, notices, requiredBuiltins, standIns } from "./buildPlugins.ts";
import { pageTemplate } from "./cli/pageFile.ts";

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  metafile: true,
  minify: true,
  logLevel: "warning",
} as const;

const COMMANDS = { supported: { "dynamic-import": false }, entryNames: "[name]" };

const BUNDLES: readonly BuildOptions[] = [
  // CommonJS, because Node's loader of ES modules alone takes longer to start than a small program takes to run.
  {
    ...COMMANDS,
    entryPoints: ["cli/impdb.ts", "cli/main.ts", "cli/start.ts"],
    // Commander loads this for subcommands that are programs of their own. We have none, and it is slow to load.
    plugins: [lazyImports, standIns({ "node:child_process": "{}" })],
  },
  { ...COMMANDS, entryPoints: ["cli/commands/*.ts", "cli/lines.ts"], plugins: [lazyImports] },
  // Ink awaits its layout engine as it loads, which only an ES module may. So that module is the body of `main`.
  {
    format: "esm",
    stdin: { contents: 'import { main } from "./cli/screen.ts"; await main(...screenArguments);', resolveDir: "." },
    // V8 compiles a function in parentheses at once, and would otherwise read all of it twice.
    banner: { js: '"use strict"; exports.main = (async function (...screenArguments) {' },
    footer: { js: "});" },
    outdir: undefined,
    outfile: "dist/screen.js",
    plugins: [
      forgetfulInk,
      requiredBuiltins,
      standIns({
        // The theme decides on colour. With none, chalk would drop inverse too: see test/tui/screens.test.ts.
        "#supports-color": "{ stdout: { level: 1 } }",
        "string-width": "cells.stringWidth",
        "cli-truncate": "cells.truncate",
        // Ink's link to React DevTools is optional, and not installed.
        "react-devtools-core": "{}",
        ws: "{}",
      }),
    ],
    define: {
      // Ink's layout engine would fetch its own bytes from a data URL, and loading `fetch` delays the first frame.
      fetch: "undefined",
      "import.meta.url": "undefined",
      // React's development build leaks on every render.
      "process.env.NODE_ENV": '"production"',
      "process.env.DEV": '"false"',
      "process.env.INK_SCREEN_READER": '"false"',
    },
  },
  { format: "esm", outExtension: { ".js": ".mjs" }, entryPoints: ["src/index.ts"] },
];

/** The page's script and styles, which go into one HTML file. */
const PAGE = {
  ...COMMON,
  entryPoints: ["web/main.tsx", "web/styles/page.css"],
  platform: "browser",
  target: "es2023",
  define: { "process.env.NODE_ENV": '"production"' },
  legalComments: "none",
  write: false,
} satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
const [page, ...results] = await Promise.all([
  build(PAGE),
  ...BUNDLES.map((options) => build({ ...COMMON, ...options })),
]);
const [script = "", styles = ""] = page.outputFiles.map(({ text }) => text);
writeFileSync("dist/page.html", pageTemplate({ script, styles, licences: notices([page.metafile]) }));
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/THIRD-PARTY.txt", notices([page, ...results].map(({ metafile }) => metafile)));
chmodSync("dist/impdb.js", 0o755);
