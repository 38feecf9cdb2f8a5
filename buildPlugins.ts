// How the build changes what it bundles.

import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import type { Plugin } from "esbuild";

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
