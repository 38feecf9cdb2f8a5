// Loads a bundle with the bytecode that the build made for it. Compiling takes longer than a small program runs.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/** Bytecode suits only the Node that made it, so any other finds none and compiles as usual. */
export function bytecodePath(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

export function scriptOf(bundle: string, cachedData?: Buffer): Script {
  const source = `(function (module, exports, require, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
  return new Script(source, { filename: bundle, cachedData });
}

export function loadBundle(bundle: string): unknown {
  if (!existsSync(bytecodePath(bundle))) return require(bundle);
  const [module, folder] = [{ exports: {} }, dirname(bundle)];
  const load = (name: string): unknown => (name.startsWith("./") ? loadBundle(join(folder, name)) : require(name));
  scriptOf(bundle, readFileSync(bytecodePath(bundle))).runInThisContext()(module, module.exports, load, folder);
  return module.exports;
}
