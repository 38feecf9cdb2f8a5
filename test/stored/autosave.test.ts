// Three tabs, on two exercise pages, over one storage that may fill up.
// Typing only adds to a text, so a draft has it if it starts with it.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Autosave } from "../../web/stored/autosave.ts";
import { DraftStore } from "../../web/stored/drafts.ts";
import { newWork } from "../../web/stored/work.ts";

class FakeStorage {
  items = new Map();
  isFull = false;
  get length() {
    return this.items.size;
  }
  key = (at) => [...this.items.keys()][at];
  getItem = (key) => this.items.get(key) ?? null;
  removeItem = (key) => this.items.delete(key);
  setItem(key, text) {
    if (this.isFull && text.length > (this.items.get(key)?.length ?? 0)) throw new Error("full");
    this.items.set(key, text);
  }
}

const EXAMPLE = newWork("example.imp", "skip;");

/** The two exercises have the same starter and the same names, as those of a course may. */
const exercise = (number, revision = 0) => ({
  address: `https://course.test/${number}.html`,
  program: { ...EXAMPLE, spec: { name: "spec.imp", text: `@ensures x = ${number} + ${revision}` } },
});

const exerciseOf = (work) => work.spec?.text.split("+")[0];

const holds = (work, typed) =>
  work.text.startsWith(typed.text) &&
  exerciseOf(work) === exerciseOf(typed) &&
  typed.breakpoints.every(({ condition }) => work.breakpoints.some((each) => each.condition === condition)) &&
  Object.keys(typed.given).every((name) => name in work.given) &&
  typed.read.every((value) => work.read.includes(value));

class Browser {
  storage = new FakeStorage();
  store = new DraftStore(() => this.storage);
  pages = [exercise(0), exercise(1)];
  tabs = [];
  /** All that was typed or set up, until its owner deletes it or agrees to lose it. */
  owed = [];
  count = 0;

  /** The first two tabs are on one page, and the third is on the other. */
  pageOf(at) {
    return this.pages[at >> 1];
  }

  tab(at) {
    this.tabs[at] ??= this.load(at);
    return this.tabs[at];
  }

  load(at, memento) {
    const page = this.pageOf(at);
    const tab = new Autosave(this.store, page, page.program);
    const latest = !tab.restore(memento) && tab.latest();
    if (latest) tab.open(latest);
    return tab;
  }

  get stored() {
    return this.store.list().map(({ draft }) => draft.work);
  }

  /** What a tab warns of, and asks about before it goes. */
  warnedOf(tab) {
    return [...(tab.isAtRisk ? [tab.draft.work] : []), ...tab.unstored.map(({ draft }) => draft.work)];
  }

  forgive(works) {
    this.owed = this.owed.filter((typed) => !works.some((work) => holds(work, typed)));
  }

  change(tab, how, change) {
    const work = { ...tab.draft.work, ...change };
    tab[how](work);
    this.owed.push(work);
  }
}

const ACTIONS = {
  type: (browser, tab) => browser.change(tab, "save", { text: `${tab.draft.work.text} t${browser.count++};` }),
  paste: (browser, tab) => browser.change(tab, "replace", { text: `p${browser.count++};;`, breakpoints: [] }),
  setBreakpoint(browser, tab) {
    const breakpoints = [...tab.draft.work.breakpoints, { line: 1, condition: `c${browser.count++}` }];
    browser.change(tab, "save", { breakpoints });
  },
  give: (browser, tab) =>
    browser.change(tab, "save", { given: { ...tab.draft.work.given, [`g${browser.count++}`]: "1" } }),
  supply: (browser, tab) => browser.change(tab, "save", { read: [...tab.draft.work.read, `${browser.count++}`] }),
  switchSpec: (browser, tab) => browser.change(tab, "save", { isSpecOff: tab.draft.work.isSpecOff ? undefined : true }),
  correctSpec: (browser, _, at) => (browser.pages[at >> 1] = exercise(at >> 1, ++browser.count)),
  step: (_, tab) => tab.save({ ...tab.draft.work, step: tab.draft.work.step * 10 + 1 }),
  openExample: (_, tab) => tab.begin(newWork("other.imp", "x := 1;")),
  openPublished: (_, tab) => tab.begin(tab.published.program),
  openDraft(browser, tab, _, pick) {
    const drafts = [...browser.store.list(), ...tab.unstored];
    if (drafts.length > 0) tab.open(drafts[pick % drafts.length].draft);
  },
  deleteDraft(browser, tab, _, pick) {
    const drafts = browser.store.list();
    if (drafts.length === 0) return;
    const { id, draft } = drafts[pick % drafts.length];
    browser.forgive([draft.work]);
    tab.discard(id);
  },
  reload(browser, tab, at) {
    tab.check();
    browser.forgive(tab.unstored.map(({ draft }) => draft.work));
    browser.tabs[at] = browser.load(at, tab.memento);
    const [before, after, { program }] = [tab.draft.work, browser.tabs[at].draft.work, browser.pageOf(at)];
    expect(after).toSatisfy((work) => holds(work, before));
    if (exerciseOf(after) === exerciseOf(program)) expect(after.spec).toEqual(program.spec);
  },
  close(browser, tab, at) {
    tab.check();
    browser.forgive(browser.warnedOf(tab));
    browser.tabs[at] = undefined;
  },
  hear: (_, tab) => tab.check(),
  fillOrFree: ({ storage }) => (storage.isFull = !storage.isFull),
};

const moves = fc.array(
  fc.tuple(fc.constantFrom("type", "type", "paste", ...Object.keys(ACTIONS)), fc.nat(2), fc.nat(9)),
  { maxLength: 40, size: "max" },
);

test("nothing typed or set up is lost without a warning, kept means stored, and each page opens its own draft", () =>
  fc.assert(
    fc.property(moves, (all) => {
      const browser = new Browser();
      for (const [action, at, pick] of all) ACTIONS[action](browser, browser.tab(at), at, pick);
      const tabs = browser.tabs.filter(Boolean);
      // A tab may answer what it hears with a write, which the others then hear.
      for (const tab of [...tabs, ...tabs]) tab.check();
      const { stored, owed } = browser;
      const safe = [...stored, ...tabs.flatMap((tab) => browser.warnedOf(tab))];
      expect(owed.filter((typed) => !safe.some((work) => holds(work, typed)))).toEqual([]);
      for (const { draft } of tabs.filter(({ status }) => status === "kept")) {
        expect(stored.some((work) => work.text === draft.work.text && holds(work, draft.work))).toBe(true);
      }
      for (const at of [0, 2]) {
        const [{ program }, { id, work }] = [browser.pageOf(at), browser.load(at).draft];
        if (work.spec) expect(work.spec).toEqual(program.spec);
        if (stored.some((each) => exerciseOf(each) === exerciseOf(program))) expect(id).not.toBeNull();
      }
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  ));

const texts = (browser) => browser.stored.map(({ text }) => text).sort();
const withText = (text) => ({ ...exercise(0).program, text });

test("typing, stepping and reloading in one tab make one draft, and a second tab that only looks adds none", () => {
  const browser = new Browser();
  for (const action of ["type", "step", "reload", "type"]) ACTIONS[action](browser, browser.tab(0), 0);
  ACTIONS.step(browser, browser.tab(1));
  ACTIONS.type(browser, browser.tab(0));
  for (const action of ["hear", "step", "reload"]) ACTIONS[action](browser, browser.tab(1), 1);
  expect(texts(browser)).toEqual(["skip; t0; t1; t2;"]);
});

test("undoing a replacement returns to its draft, and a slip of one letter leaves none behind", () => {
  const browser = new Browser();
  const tab = browser.tab(0);
  tab.save(withText("a := 1"));
  for (const text of ["x", "a := 1", "", "a := 1", "b := 2", "a := 1"]) tab.replace(withText(text));
  expect(texts(browser)).toEqual(["a := 1", "b := 2"]);
});

test("a history that is behind the tab's own draft gives the later text", () => {
  const browser = new Browser();
  const tab = browser.tab(0);
  tab.save(withText("a := 1"));
  const { memento } = tab;
  tab.save(withText("a := 2"));
  expect(browser.load(0, memento).draft.work.text).toBe("a := 2");
  expect(texts(browser)).toEqual(["a := 2"]);
});

test("a page that has moved still opens its draft", () => {
  const browser = new Browser();
  browser.tab(0).save(withText("a := 1"));
  browser.pages[0].address = "https://course.test/moved.html";
  expect(browser.load(0).draft.work.text).toBe("a := 1");
});
