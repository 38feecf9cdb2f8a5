import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { forgetfulInk } from "../buildPlugins.ts";
import { ROOT } from "./support/command.ts";

async function bundleImporting(path) {
  const index = 'export * from "./src/debugger/debugger.ts"; export * from "./src/source/text.ts";';
  const { outputFiles } = await build({
    stdin: { contents: `import { counted } from "${path}"; console.log(counted(2, "step"));`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    write: false,
    plugins: [
      {
        name: "index",
        setup(bundler) {
          bundler.onResolve({ filter: /^index$/ }, () => ({ path: "index", namespace: "index" }));
          bundler.onLoad({ filter: /./, namespace: "index" }, () => ({ contents: index, resolveDir: ROOT }));
        },
      },
    ],
  });
  return outputFiles[0].text;
}

test("importing through a file that only re-exports adds nothing to a bundle", async () => {
  expect((await bundleImporting("index")).length).toBe((await bundleImporting("./src/source/text.ts")).length);
});

test.each([
  ["measure", "use(text)"],
  ["wrap", 'use(text, 80, "none")'],
])("Ink's cache fills the heap as it is asked to %s ever new texts, unless it is patched", async (what, call) => {
  const contents = `import use from "./node_modules/ink/build/${what}-text.js";
    for (let frame = 0; frame < 10_000; frame++) {
      const text = Buffer.alloc(5000, frame + " ").toString();
      ${call};
    }`;
  const survives = async (plugins) => {
    const stdin = { contents, resolveDir: ROOT };
    const { outputFiles } = await build({ stdin, bundle: true, platform: "node", write: false, plugins });
    return spawnSync(process.execPath, ["--max-old-space-size=24"], { input: outputFiles[0].text }).status === 0;
  };
  expect([await survives([]), await survives([forgetfulInk])]).toEqual([false, true]);
});
