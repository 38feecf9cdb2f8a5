import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { example, file, ROOT } from "../support/command.ts";
import { inBothBrowsers, linkTo, person, visit, written } from "./browser.ts";

const sample = (name) => readFileSync(join(ROOT, "test/released/page", name), "utf8").trim();

async function store(context, key, text) {
  const page = await visit(written(), context);
  await page.evaluate((entry) => localStorage.setItem(...entry), [key, text]);
}

async function isAtTheSample(page) {
  await page.isAt(9);
  await page.shows(".scalar .box", ["40", "2", "80", "0"]);
  await page.shows(".bar", ["3", "40", "0"]);
  expect(await page.getByLabel("Given").inputValue()).toBe("n=3");
  await page.getByRole("tab", { name: "Watches" }).click();
  await page.shows(".set-up", [
    "breakpoint 1 at line 5 hit >= 2 if i > 0",
    "log 2 at line 6: i is {i}",
    "watch 3 on a[2] if n > 1",
    "display n * 2",
  ]);
}

inBothBrowsers(() => {
  test("a link takes someone else, on another host, to the very step", async () => {
    const html = readFileSync(new URL(written(example("gcd.shr"))));
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      response.setHeader("content-type", "text/html").end(html);
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => void server.close());

    const mine = await visit(
      written(file("sample.limp", JSON.parse(sample("draft-v1.json")).work.text), "--set", "n=3"),
    );
    await mine.type(
      "v:break 5 hit >= 2 if i > 0\nlog 6 i is {i}\nwatch a[2] if n > 1\ndisplay n * 2\ngoto 5\nn = 40\n",
    );
    await mine.type("a[1] = 7\ngoto 4\ni = 0\ngoto 5\nn = 40\ngoto 9\n");
    await mine.isAt(9);
    const [memory, { hash }] = [await mine.texts(".box"), new URL(await mine.link())];
    const theirs = await visit(`http://127.0.0.1:${server.address().port}/course/${hash}`);
    await theirs.isAt(9);
    await theirs.shows(".box", memory);
    expect(await theirs.program()).toBe(await mine.program());
    await theirs.reload();
    await theirs.isAt(9);
    await theirs.shows(".box", memory);
    expect(asked).toEqual(["/course/", "/course/"]);
  });

  test("the sample of each stored format opens whole", async () => {
    await isAtTheSample(await visit(written() + sample("link-v1.txt")));
    const context = await person();
    await store(context, "impdb.draft.sample", sample("draft-v1.json"));
    await isAtTheSample(await visit(written(), context));
  });

  test("a draft survives an immediate reload, with its step and breakpoints, and a closed tab", async () => {
    const [address, context] = [written(example("factorial.imp")), await person()];
    const page = await visit(address, context);
    await page.type("nn");
    await page.reload();
    await page.isAt(2);
    await page.write("a := 1;\na := 2;\na := 3");
    await page.type("nbn");
    await page.reload();
    await page.isAt(2);
    await page.shows(".breakpoint.set", [""]);
    await page.write("b := 1");
    await page.close({ runBeforeUnload: true });
    await expect.poll(() => page.isClosed()).toBe(true);
    expect(await (await visit(address, context)).program()).toBe("b := 1");
    expect(await (await visit(written(example("root.while")), context)).program()).toBe(
      readFileSync(example("root.while"), "utf8"),
    );
  });

  test("neither a link nor an example replaces the draft, even once it is edited", async () => {
    const [address, context] = [written(example("factorial.imp")), await person()];
    const page = await visit(address, context);
    await page.write("mine := 1");
    await page.goto(address + linkTo({ text: "theirs := 2" }));
    await expect.poll(page.program).toBe("theirs := 2");
    await page.write("theirs := 3");
    await page.reload();
    await expect.poll(page.program).toBe("theirs := 3");
    await page.goBack();
    await expect.poll(page.program).toBe("mine := 1");

    const later = await visit(address, context);
    expect(await later.program()).toBe("mine := 1");
    await later.type("o");
    await later.getByRole("button", { name: "gcd.shr" }).click();
    await later.type("o");
    expect((await later.texts(".drafts code")).sort()).toEqual(["mine := 1", "theirs := 3"]);
    await later.getByRole("button", { name: "theirs := 3" }).click();
    await expect.poll(later.program).toBe("theirs := 3");
  });

  test("two tabs that change one draft both keep their text", async () => {
    const [address, context] = [written(example("factorial.imp")), await person()];
    const first = await visit(address, context);
    await first.write("x := 0");
    await first.says(".kept", "Draft kept");
    const second = await visit(address, context);
    await second.write("x := 2");
    await expect.poll(() => first.evaluate(() => Object.values(localStorage).join())).toContain("x := 2");
    await first.write("x := 1");
    await first.type("o");
    await expect.poll(async () => (await first.texts(".drafts code")).sort()).toEqual(["x := 0", "x := 1", "x := 2"]);
  });

  test("a draft from a newer version is named as such, and left as it is", async () => {
    const context = await person();
    await store(context, "impdb.draft.new", '{ "version": 4, "page": "" }');
    const page = await visit(written(), context);
    await page.says(".drafts", "from a newer impdb");
    await page.key("Escape");
    await page.write("int x = 1;");
    await page.says(".kept", "Draft kept");
    expect(await page.evaluate(() => localStorage.getItem("impdb.draft.new"))).toBe('{ "version": 4, "page": "" }');
  });

  test("where the browser refuses storage, the page works, says so, and asks before it loses a text", async () => {
    const context = await person();
    await context.addInitScript(() =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("denied", "SecurityError");
        },
      }),
    );
    const page = await visit(written(example("factorial.imp")), context);
    await page.write("x := 6 * 7");
    await page.type("n");
    await page.shows(".box", ["42"]);
    await page.says(".kept", "keeps no draft");
    await page.type("o");
    await page.getByRole("button", { name: "gcd.shr" }).click();
    await page.says("dialog", "has not kept your changes");
    await page.button("Cancel").click();
    expect(await page.program()).toBe("x := 6 * 7");
  });

  test.each([
    ["cut short", () => sample("link-v1.txt").slice(0, -9), "cut short"],
    ["from a newer version", () => "#v4=abc", "from a newer impdb"],
    ["too large", () => `#v1=${deflateSync(Buffer.alloc(400e6, 32)).toString("base64url")}`, "larger than 8 MiB"],
    ["past the end", () => linkTo({ text: "x := 1", step: 5 }), "the run stops before step 5"],
  ])("a link that is %s gets a message, and the page still works", async (_, fragment, message) => {
    const page = await visit(written(example("factorial.imp")) + fragment());
    await page.says(".notice", message);
    await page.key("Home");
    await page.type("n");
    await page.isAt(1);
  });

  test("a link's edits are listed for its sender and its recipient, who can drop them", async () => {
    const mine = await visit(written(file("edited.imp", "x := 1; y := x + 1; z := y")));
    await mine.type("n:x := 40\ngoto 2\n");
    await mine.isAt(2);
    await mine.button("Link to this step").click();
    await mine.shows("dialog .edits li", ["x := 40 at step 1"]);
    const theirs = await visit(await mine.getByRole("textbox", { name: "Link" }).inputValue());
    await theirs.shows(".scalar .box", ["40", "41"]);
    await theirs.shows(".memory .edits li", ["x := 40 at step 1"]);
    await theirs.button("Drop the edits").click();
    await theirs.shows(".scalar .box", ["1", "2"]);
    await theirs.shows(".notice.bad", []);
    await theirs.reload();
    await theirs.isAt(2);
    await theirs.shows(".edits", []);
  });
});
