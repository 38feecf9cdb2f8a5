import { build } from "esbuild";
import { expect, test } from "vitest";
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
