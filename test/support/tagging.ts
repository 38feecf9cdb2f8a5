// A simple interpreter that tags every value with its cause as it goes. It shares only the tree and the arithmetic
// with the engine, which finds the same by replay. It must be stopped before a step that would fail.

import { calculate, compare, negate } from "../../src/values/integer.ts";

// An evaluation gives `{ value, reads, moved }`, and a read is `{ text, value, role, tag }`.
// A collection's value is `{ type, items, size }`, where the items and the size are evaluations or tagged values.

const asIndex = (reads) => reads.map((read) => ({ ...read, role: "index" }));
const computed = (value, ...from) => ({ value, reads: from.flatMap(({ reads }) => reads), moved: false });
const looked = (text, { value, tag }) => ({ value, reads: [{ text, value, role: "value", tag }], moved: true });
const START = { step: 0, line: null, reads: [], moved: false };

function distinct(items) {
  return items.filter(({ value }, at) => items.findLastIndex((other) => other.value === value) === at);
}

export class Tagging {
  memory = new Map();
  steps = 0;

  constructor(program) {
    for (const [name, value] of program.given ?? []) this.memory.set(name, { value, tag: START });
    this.run = this.block(program.body, program.source.text, false);
  }

  runTo(step) {
    while (this.steps < step) this.run.next();
  }

  edit({ body, source }) {
    Array.from(this.block(body, source.text, true));
  }

  *block(commands, text, typed) {
    const step = (node) => {
      const line = typed ? null : text.slice(0, node.span.start).split("\n").length;
      const stamp = { step: typed ? this.steps : ++this.steps, line };
      return node.kind === "test" ? this.evaluate(node.condition, text).value : this.execute(node, text, stamp);
    };
    for (const node of commands) {
      if (node.kind === "if") {
        const holds = step(node.test);
        yield;
        yield* this.block(holds ? node.consequent : node.alternative, text, typed);
      } else if (node.kind === "loop") {
        if (node.init) yield step(node.init);
        if (node.keyword === "do" || node.keyword === "repeat") yield* this.block(node.body, text, typed);
        for (;;) {
          const leaves = step(node.test) === (node.keyword === "repeat");
          yield;
          if (leaves) break;
          yield* this.block([...node.body, node.update ?? []].flat(), text, typed);
        }
      } else yield step(node);
    }
  }

  execute(node, text, stamp) {
    if (!node.target) return;
    const tagged = ({ value, reads, moved }) => ({ value, tag: { ...stamp, reads, moved } });
    const held = this.memory.get(node.target.name);
    const given = node.value ? this.evaluate(node.value, text) : computed();
    if (node.kind === "declare" || node.kind === "assign") {
      if (typeof given.value !== "object") return void this.memory.set(node.target.name, tagged(given));
      const type = node.mode === "convert" ? held.value.type : given.value.type;
      const items = type === "set" ? distinct(given.value.items) : given.value.items;
      const size = held?.value.items?.length === items.length ? held.value.size : tagged(given.value.size).tag;
      this.memory.set(node.target.name, { value: { type, items: items.map(tagged), size } });
      return;
    }
    const { type, items } = held.value;
    if (node.kind === "store") {
      const index = this.evaluate(node.index, text);
      items[index.value] = tagged({ ...given, reads: [...asIndex(index.reads), ...given.reads] });
      return;
    }
    const length = items.length;
    if (node.kind === "remove") items.splice(type === "queue" ? 0 : -1, 1);
    else if (type !== "set" || items.every(({ value }) => value !== given.value)) items.push(tagged(given));
    if (items.length !== length) held.value.size = tagged({ ...given, moved: false }).tag;
  }

  /** The members of a variable, each as the evaluation that reads it. */
  members(name) {
    const { type, items } = this.memory.get(name).value;
    return items.map((item, at) => looked(`${name}[${type === "stack" ? items.length - 1 - at : at}]`, item));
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
        const held = this.memory.get(node.name) ?? { value: 0, tag: START };
        if (typeof held.value !== "object") return looked(node.name, held);
        const { type, items, size } = held.value;
        const length = looked(`the length of ${node.name}`, { value: items.length, tag: size });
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
      case "logic": {
        const left = of(node.left);
        const decided = left.value === (node.operator === "or");
        if (decided && node.shortCircuit) return computed(left.value, left);
        return computed(decided ? left.value : of(node.right).value, left, of(node.right));
      }
      case "cell": {
        const index = of(node.index);
        const cell = this.members(node.array.name)[index.value];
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
  const [{ tag, value }] = { top: items.at(-1), first: items[0] }[kind]?.reads ?? size.reads;
  if (kind === "empty") return { ...looked(text, { value: value === 0, tag }), moved: false };
  return looked(text, { value, tag });
}
