import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { inBothBrowsers, open, person, visit, written } from "./browser.ts";

const FIRST = "first := 1;\nfirst := 2";

async function twoTabs() {
  const [address, context] = [written(example("gcd.shr")), await person()];
  const first = await visit(address, context);
  await first.write(FIRST);
  await first.lineNumber(2).click();
  await first.says(".kept", "Draft kept");
  return [first, await visit(address, context)];
}

async function drafts(page) {
  await page.button("Open").click();
  await page.locator("dialog").waitFor();
  return (await page.texts(".drafts code")).sort();
}

const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function choose(page, name, buffer) {
  await page.locator("input[type=file]").setInputFiles(file(name, buffer));
  await page.shows("header .file", [name]);
}

const ACCENTED = "/* café – déjà */\r\nint x = 1;\r\n";
const WINDOWS = Buffer.from(ACCENTED.replace("–", "\x96"), "latin1");

inBothBrowsers(() => {
  test("a program that is typed over another, in a second tab, costs neither its text nor its breakpoints", async () => {
    const [first, second] = await twoTabs();
    await second.write("second := 1");
    await second.lineNumber(1).click();
    await first.reload();
    await expect.poll(first.program).toBe(FIRST);
    await first.close();
    expect(await drafts(second)).toEqual(["first := 1; first := 2", "second := 1"]);
    for (const [text, line] of Object.entries({ "first := 1": 2, "second := 1": 1 })) {
      await second.getByRole("button", { name: text }).click();
      await expect.poll(second.breakpointLines).toEqual([line]);
      await second.type("o");
    }
  });

  test("a draft that another tab deletes is warned of, and asked about", async () => {
    const [first, second] = await twoTabs();
    await drafts(second);
    await second.button("Delete program.imp").click();
    await second.button("Delete").click();
    await first.says(".kept", "deleted in another tab");
    expect(await asksBeforeLeaving(first)).toBe(true);
    expect(await asksBeforeLeaving(second)).toBe(false);
    await drafts(first);
    await first.button("Write a new one").click();
    await first.says("dialog", "has not kept your changes");
    await first.button("Open the other program").click();
    expect(await drafts(first)).toEqual(["first := 1; first := 2"]);
  });

  test("with the storage full it warns, also after a reload, until there is room", async () => {
    const page = await open(example("gcd.shr"));
    page.on("dialog", (dialog) => dialog.accept());
    await page.evaluate(() => {
      for (let size = 2 ** 22, count = 0; size >= 1; ) {
        try {
          localStorage.setItem(`filler${count++}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await page.write(FIRST);
    await page.says(".kept", "keeps no draft");
    await page.reload();
    await page.says(".kept", "keeps no draft");
    expect(await page.program()).toBe(FIRST);
    expect(await asksBeforeLeaving(page)).toBe(true);
    await page.evaluate(() => localStorage.clear());
    await page.type("n");
    await page.says(".kept", "Draft kept");
  });

  test("a draft can be renamed, whether it is open or not", async () => {
    const page = await open(example("gcd.shr"));
    await page.write(FIRST);
    await page.button("program.imp").click();
    await page.type("week 3\n");
    await page.shows("header .file", ["week 3.imp"]);
    await page.write("second := 1");
    await drafts(page);
    await page.button("Rename week 3.imp").click();
    await page.type("week 2\n");
    await page.shows(".drafts b", ["program.imp", "week 2.imp"]);
  });

  test("a value under Given that was not entered, and the theme, survive a reload", async () => {
    const page = await open(file("given.imp", "x := n"));
    await page.button("Light or dark").click();
    await page.getByLabel("Given").pressSequentially("n=7");
    await page.reload();
    await page.shows(".scalar .box", ["7"]);
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("dark");
    await page.getByLabel("Given").press("Home");
    await page.type("m=, ");
    await page.reload();
    await page.says(".given-trouble", "still starts with n=7");
    expect(await page.getByLabel("Given").inputValue()).toBe("m=, n=7");
  });

  test("Save gives a file's own name and line ends, also after a reload", async () => {
    const page = await open();
    for (const [name, text] of Object.entries({ "crlf.limp": ACCENTED, "program.imp": "x := 1 // ≤\n" })) {
      await choose(page, name, Buffer.from(text));
      await page.reload();
      expect(await page.download(() => page.button("Save").click())).toEqual([name, Buffer.from(text)]);
      await page.type("o");
    }
  });

  test.each([
    ["windows.limp", WINDOWS, "shown as \ufffd, first on line 1", ACCENTED.replace(/[é–à]/g, "\ufffd")],
    ["wide.txt", Buffer.from(`\ufeff${ACCENTED}`, "utf16le"), "saved as you see it", ACCENTED],
  ])("before %s is first saved, the page says that it will be UTF-8", async (name, bytes, warning, text) => {
    const page = await open();
    await choose(page, name, bytes);
    await page.type("e");
    await page.key("Control+End");
    await page.type("x = 2;\n");
    await page.key("Control+s");
    await page.says("dialog", warning);
    const saved = [name, Buffer.from(`${text}x = 2;\r\n`)];
    expect(await page.download(() => page.button("Save as UTF-8").click())).toEqual(saved);
    expect(await page.download(() => page.key("Control+s"))).toEqual(saved);
  });
});
