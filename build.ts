// Bundles impdb into dist: the command with one file for each subcommand, the terminal UI, and the library.

import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { bytecodePath, scriptOf } from "./cli/bytecode.ts";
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

/** Leaves each `import()` of our own to run time, where it finds that module's own bundle. */
const lazyImports: Plugin = {
  name: "lazy-imports",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path }) => {
      return kind === "dynamic-import" ? { path: `./${basename(path, ".ts")}.js`, external: true } : undefined;
    });
  },
};

/** Replaces modules that a dependency imports by the given default exports, in which `cells` is our own measuring. */
function standIns(values: Readonly<Record<string, string>>): Plugin {
  const filter = new RegExp(`^(${Object.keys(values).join("|")})$`);
  return {
    name: "stand-ins",
    setup(bundler): void {
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
      bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({
        contents: `import * as cells from "./tui/terminal/cells.ts"; export default ${values[path]}`,
        resolveDir: ".",
      }));
    },
  };
}

/** Ink remembers every text that it has measured or cut, which in a long play takes memory without end. */
const forgetfulInk: Plugin = {
  name: "forgetful-ink",
  setup(bundler): void {
    bundler.onLoad({ filter: /ink.build.(measure|wrap)-text\.js$/ }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      const contents = text.replace(/^ *cache(\.set\(|\[cacheKey\] = ).*$/m, "");
      if (contents === text) throw new Error(`${path} has changed: see whether its cache still grows without end`);
      return { contents };
    });
  },
};

/** Makes each import of a module of Node's a `require`, also in the format that would leave it a statement. */
const requiredBuiltins: Plugin = {
  name: "required-builtins",
  setup(bundler): void {
    bundler.onResolve({ filter: /^[\w:]+$/ }, ({ kind, path }) =>
      kind === "import-statement" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require("${path}")`,
    }));
  },
};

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
    banner: { js: '"use strict"; exports.main = async (...screenArguments) => {' },
    footer: { js: "};" },
    outdir: undefined,
    outfile: "dist/screen.js",
    inject: ["tui/terminal/cells.ts"],
    plugins: [
      forgetfulInk,
      requiredBuiltins,
      standIns({
        // Ink draws nothing while `CI` is set, even on a real terminal; and the theme decides on colour, not chalk.
        "is-in-ci": "false",
        "#supports-color": "{ stdout: { level: 1 } }",
        "string-width": "cells.stringWidth",
        "cli-truncate": "cells.truncate",
        // The link to React DevTools is of no use here.
        "react-devtools-core": "{}",
        ws: "{}",
        // Ink is told the size, and this would load the means to ask `tput`.
        "terminal-size": "() => ({})",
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

/** The licences of the packages that the bundles hold. */
function notices(metafiles: readonly (Metafile | undefined)[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
  });
  return sections.join(`\n${"-".repeat(80)}\n\n`);
}

/** Of every function at once. V8 takes bytecode back only under the flags that it has when it hands it out. */
function writeBytecode(bundle: string): void {
  setFlagsFromString("--no-lazy");
  const script = scriptOf(bundle);
  setFlagsFromString("--lazy");
  writeFileSync(bytecodePath(bundle), script.createCachedData());
}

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
for (const name of ["main", "run", "why", "dap", "debug", "screen"]) writeBytecode(`dist/${name}.js`);
