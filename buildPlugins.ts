// How the build changes what it bundles, and the licences of that.

import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join } from "node:path";
import type { Metafile, Plugin } from "esbuild";

/** Leaves each `import()` of our own to run time, where it finds that module's own bundle. */
export const lazyImports: Plugin = {
  name: "lazy-imports",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path }) => {
      return kind === "dynamic-import" ? { path: `./${basename(path, ".ts")}.js`, external: true } : undefined;
    });
  },
};

/** Replaces modules that a dependency imports by the given default exports, in which `cells` is our own measuring. */
export function standIns(values: Readonly<Record<string, string>>): Plugin {
  const filter = new RegExp(`^(${Object.keys(values).join("|")})$`);
  return {
    name: "stand-ins",
    setup(bundler): void {
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
      bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => {
        // Whatever a required module imports is bundled whole, so only those that use `cells` import it.
        const imports = values[path]?.startsWith("cells.") ? 'import * as cells from "./tui/terminal/cells.ts";' : "";
        return { contents: `${imports} export default ${values[path]}`, resolveDir: "." };
      });
    },
  };
}

/** Ink remembers every text that it has measured or cut, so a long play fills the heap. test/build.test.ts shows it. */
export const forgetfulInk: Plugin = {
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
export const requiredBuiltins: Plugin = {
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

/** The licences of the packages that the bundles hold. */
export function notices(metafiles: readonly (Metafile | undefined)[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const sections = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
  });
  return sections.join(`\n${"-".repeat(80)}\n\n`);
}
