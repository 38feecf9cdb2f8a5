// Bundles impdb into dist: the command with one file for each subcommand, the Ink screen, and the library.

import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
} as const;

/** Leaves each `import()` of our own to run time, where it finds that module's own bundle. */
const lazyImports: Plugin = {
  name: "lazy-imports",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\..*\.tsx?$/ }, ({ kind, path }) => {
      if (kind !== "dynamic-import") return undefined;
      return {
        path: `./${basename(path)
          .replace(/\.ts$/, ".js")
          .replace(/\.tsx$/, ".mjs")}`,
        external: true,
      };
    });
  },
};

/** Ink draws nothing while `CI` is set, even on a real terminal; and its React DevTools hook is of no use here. */
const INK_STAND_INS: Readonly<Record<string, string>> = {
  "is-in-ci": "export default false",
  "react-devtools-core": "export default {}",
  ws: "export default {}",
};

const inkStandIns: Plugin = {
  name: "ink-stand-ins",
  setup(bundler): void {
    const filter = new RegExp(`^(${Object.keys(INK_STAND_INS).join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: INK_STAND_INS[path] }));
  },
};

const esm = { format: "esm", outExtension: { ".js": ".mjs" } } as const;

const BUNDLES: readonly BuildOptions[] = [
  // CommonJS, because Node's loader of ES modules alone takes longer to start than a small program takes to run.
  { entryPoints: ["cli/impdb.ts", "cli/start.ts"], plugins: [lazyImports], supported: { "dynamic-import": false } },
  { entryPoints: ["cli/commands/*.ts"], plugins: [lazyImports] },
  {
    ...esm,
    entryPoints: ["tui/screen.tsx"],
    plugins: [inkStandIns],
    minify: true,
    // React's development build leaks on every render.
    define: {
      "process.env.NODE_ENV": '"production"',
      "process.env.DEV": '"false"',
      "process.env.INK_SCREEN_READER": '"false"',
    },
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  },
  { ...esm, entryPoints: ["src/index.ts"] },
];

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

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all(BUNDLES.map((options) => build({ ...COMMON, ...options })));
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/THIRD-PARTY.txt", notices(results.map(({ metafile }) => metafile)));
chmodSync("dist/impdb.js", 0o755);
