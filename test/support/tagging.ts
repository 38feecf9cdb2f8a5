// A simple interpreter that tags every value with its cause as it goes, and logs every test. It shares only the tree
// and the arithmetic with the engine, which finds the same by replay. It must be stopped before a step that would fail.

import { calculate, compare, negate } from "../../src/values/integer.ts";

// An evaluation gives `{ value, reads, moved }`, and a read is `{ text, value, role, tag, of }`.
// Its `of` is the name, the part, and how many tests had been logged when it was read.
// A collection's value is `{ type, items, size }`, where the items and the size are evaluations or tagged values.
// In an array that grows, `beyond` tags the cells that no store has reached.

const asIndex = (reads) => reads.map((read) => ({ ...read, role: "index" }));
const computed = (value, ...from) => ({ value, reads: from.flatMap(({ reads }) => reads), moved: false });
const looked = (text, { value, tag }, of) => ({ value, reads: [{ text, value, role: "value", tag, of }], moved: true });
const START = { step: 0, line: null, reads: [], moved: false, because: null, tests: 0 };

function distinct(items) {
  return items.filter(({ value }, at) => items.findLastIndex((other) => other.value === value) === at);
}

const inside = (node) =>
  node.kind === "if"
    ? [...node.consequent, ...node.alternative]
    : [node.init ?? [], node.body, node.update ?? []].flat();
const simpleIn = (block) => block.flatMap((node) => (node.test ? simpleIn(inside(node)) : node));
const namesIn = (node) =>
  node.kind === "variable" ? [node.name] : Object.values(node).flatMap((each) => (each?.kind ? namesIn(each) : []));

function couldWrite({ node, index }, { of: { name, part }, tag }, wasGiven) {
  if (node.target?.name !== name) return false;
  if (node.kind === "declare") return tag === START && !wasGiven;
  if (node.kind === "insert") return part === "length" || node.target.accepts[0] === "stack";
  if (node.kind !== "store") return true;
  return part === "length" ? node.grows === true : index === undefined || part === "whole" || index === part;
}

export class Tagging {
  /** Every run of a test, with the commands that its other outcome leads to. */
  tests = [];
  memory = new Map();
  steps = 0;

  constructor(program, given = new Map()) {
    for (const [name, value] of given) this.memory.set(name, { value, tag: START });
    this.given = new Set(this.memory.keys());
    this.run = this.block(program.body, program.source.text, false);
  }

  runTo(step) {
    while (this.steps < step) this.run.next();
  }

  edit({ body, source }) {
    Array.from(this.block(body, source.text, true));
  }

  /** `because` is the run of the test that let the block run. */
  *block(commands, text, typed, because = null) {
    const stampOf = (node) => {
      const line = typed ? null : text.slice(0, node.span.start).split("\n").length;
      return { step: typed ? this.steps : ++this.steps, line };
    };
    const step = (node) => this.execute(node, text, { ...stampOf(node), because, tests: this.tests.length });
    const decide = (node, avoided) => {
      const { value: outcome, reads } = this.evaluate(node.condition, text);
      const decision = { ...stampOf(node), outcome, reads, node, avoided: avoided(outcome) };
      if (!typed) this.tests.push(decision);
      return typed ? { outcome } : decision;
    };
    const under = (block, decision) => this.block(block, text, typed, typed ? null : decision);
    for (const node of commands) {
      if (node.kind === "if") {
        const decision = decide(node.test, (holds) => this.aimed(holds ? node.alternative : node.consequent, text));
        yield;
        yield* under(decision.outcome ? node.consequent : node.alternative, decision);
      } else if (node.kind === "loop") {
        const [pass, leaves] = [[...node.body, node.update ?? []].flat(), node.keyword === "repeat"];
        if (node.init) yield step(node.init);
        if (node.keyword === "do" || node.keyword === "repeat") yield* under(pass, because);
        for (;;) {
          const decision = decide(node.test, (holds) =>
            holds === leaves ? simpleIn(pass).map((node) => ({ node })) : [],
          );
          yield;
          if (decision.outcome === leaves) break;
          yield* under(pass, decision);
        }
      } else if (node.kind !== "claim") yield step(node);
    }
  }

  /** The simple commands of a branch that is not taken. A store has its index, if the branch cannot change that first. */
  aimed(block, text, written = new Set()) {
    return block.flatMap((node) => {
      if (node.kind === "loop") for (const { target } of simpleIn([node])) written.add(target?.name);
      if (node.test) return this.aimed(inside(node), text, written);
      let index;
      try {
        const isSettled = node.kind === "store" && namesIn(node.index).every((name) => !written.has(name));
        if (isSettled) index = this.evaluate(node.index, text).value;
      } catch {
        index = -1;
      }
      written.add(node.target?.name);
      return { node, index };
    });
  }

  /** The tests between a read and its write that turned away from writing the value. */
  since(read) {
    const latest = new Map();
    for (let at = read.of.tests - 1; at >= read.tag.tests && latest.size < 3; at--) {
      const test = this.tests[at];
      const matters = test.avoided.some((each) => couldWrite(each, read, this.given.has(read.of.name)));
      if (matters && !latest.has(test.node)) latest.set(test.node, test);
    }
    return [...latest.values()];
  }

  /** One that was never set is empty. */
  arrayAt(name) {
    return this.memory.get(name) ?? { value: { type: "array", items: [], size: START, beyond: START } };
  }

  of(name, part) {
    return { name, part, tests: this.tests.length };
  }

  execute(node, text, stamp) {
    if (!node.target) return;
    const tagged = ({ value, reads, moved }) => ({ value, tag: { ...stamp, reads, moved } });
    if (node.grows) this.memory.set(node.target.name, this.arrayAt(node.target.name));
    const held = this.memory.get(node.target.name);
    const given = node.value ? this.evaluate(node.value, text) : computed();
    if (node.kind === "declare" || node.kind === "assign") {
      if (typeof given.value !== "object") return void this.memory.set(node.target.name, tagged(given));
      const type = node.mode === "convert" ? held.value.type : given.value.type;
      const items = type === "set" ? distinct(given.value.items) : given.value.items;
      const size = held?.value.items?.length === items.length ? held.value.size : tagged(given.value.size).tag;
      this.memory.set(node.target.name, {
        value: { type, items: items.map(tagged), size, beyond: tagged(computed()).tag },
      });
      return;
    }
    const { type, items } = held.value;
    if (node.kind === "store") {
      const index = this.evaluate(node.index, text);
      if (index.value >= items.length) held.value.size = tagged(computed(0, index)).tag;
      while (items.length < index.value) items.push({ value: 0, tag: held.value.beyond });
      items[index.value] = tagged({ ...given, reads: [...asIndex(index.reads), ...given.reads] });
      return;
    }
    const { length } = items;
    const { size } = this.evaluate({ kind: "variable", name: node.target.name }).value;
    if (node.kind === "remove") items.splice(type === "queue" ? 0 : -1, 1);
    else if (type !== "set" || items.every(({ value }) => value !== given.value)) items.push(tagged(given));
    if (items.length !== length) held.value.size = tagged(size).tag;
  }

  /** The members of a variable, each as the evaluation that reads it. */
  members(name) {
    const { type, items } = this.arrayAt(name).value;
    return items.map((item, at) =>
      looked(`${name}[${type === "stack" ? items.length - 1 - at : at}]`, item, this.of(name, at)),
    );
  }

  evaluate(node, text) {
    const of = (part) => this.evaluate(part, text);
    const array = (items, size) => ({ value: { type: node.type ?? "array", items, size } });
    switch (node.kind) {
      case "integer":
      case "boolean":
        return computed(node.value);
      case "group":
        return of(node.operand);
      case "variable": {
        if (!this.memory.has(node.name) && node.accepts && !node.unsetIsZero) throw new Error("it does not exist");
        const held =
          node.accepts?.includes("int") === false
            ? this.arrayAt(node.name)
            : (this.memory.get(node.name) ?? { value: 0, tag: START });
        if (typeof held.value !== "object") return looked(node.name, held, this.of(node.name, "whole"));
        const { type, items, size } = held.value;
        const length = looked(
          `the length of ${node.name}`,
          { value: items.length, tag: size },
          this.of(node.name, "length"),
        );
        return { value: { type, items: this.members(node.name), size: length } };
      }
      case "negate":
        return computed(negate(of(node.operand).value, node.unbounded), of(node.operand));
      case "not":
        return computed(!of(node.operand).value, of(node.operand));
      case "arithmetic":
      case "compare": {
        const [left, right] = [of(node.left), of(node.right)];
        const operate = (a, b) => (node.kind === "compare" ? compare : calculate)(node.operator, a, b, node.unbounded);
        return computed(operate(left.value, right.value), left, right);
      }
      case "equal": {
        const [left, right] = [of(node.left), of(node.right)];
        return computed((left.value === right.value) === (node.operator === "=="), left, right);
      }
      case "logic": {
        const left = of(node.left);
        const decided = left.value === (node.operator === "or");
        if (decided && node.shortCircuit) return computed(left.value, left);
        return computed(decided ? left.value : of(node.right).value, left, of(node.right));
      }
      case "cell": {
        const index = of(node.index);
        const { name } = node.array;
        const unset = { value: 0, tag: this.arrayAt(name).value.beyond };
        const cell =
          this.members(name)[index.value] ??
          (node.grows && looked(`${name}[${index.value}]`, unset, this.of(name, index.value)));
        return { ...cell, reads: [...asIndex(index.reads), ...cell.reads] };
      }
      case "query":
        return query(node.query, of(node.operand).value, text.slice(node.span.start, node.span.end));
      case "list":
        return array(node.type === "set" ? distinct(node.elements.map(of)) : node.elements.map(of), computed());
      case "distinct":
        return { value: { type: "set", items: distinct(of(node.operand).value.items), size: computed() } };
      case "zeros":
        return array(Array(Math.max(0, of(node.size).value)).fill(computed(0)), computed(0, of(node.size)));
      default: {
        const [{ value: left }, right] = [of(node.left), of(node.right)];
        const size = computed(0, left.size, right.value.size ?? computed());
        if (node.kind === "concat") return array([...left.items, ...right.value.items], size);
        const others = right.value.items ?? left.items.map(() => right);
        const operate = (a, b) => calculate(node.operator ?? "*", a, b);
        const cell = (item, at) => computed(operate(item.value, others[at].value), item, others[at]);
        return array(left.items.slice(0, others.length).map(cell), size);
      }
    }
  }
}

function query(kind, { items, size }, text) {
  if (kind === "sum" || kind === "product") {
    const operate = (a, b) => calculate(kind === "sum" ? "+" : "*", a, b);
    return computed(
      items.reduce((total, { value }) => operate(total, value), kind === "sum" ? 0 : 1),
      ...items,
    );
  }
  const [{ tag, value, of }] = { top: items.at(-1), first: items[0] }[kind]?.reads ?? size.reads;
  if (kind === "empty") return { ...looked(text, { value: value === 0, tag }, of), moved: false };
  return looked(text, { value, tag }, of);
}
