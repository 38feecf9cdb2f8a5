// Records the real terminal UI as the animated picture at the top of the README.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { example, ROOT, removeScratch } from "../support/command.ts";
import { KEYS, Terminal } from "../support/terminal.ts";

const [COLS, ROWS] = [100, 30];
const [CELL, LINE, MARGIN] = [8.43, 16, 14];
const SECONDS_A_FRAME = 2;
const [PAPER, INK] = ["#1b1e26", "#d5d9e2"];
const PALETTE = [PAPER, "#f0717a", "#8fd17f", "#ecc36b", "#6fb1f5", "#cd8ceb", "#5fcad6", INK];

/** The keys before each frame, and what they lead to. The first frame is also the still picture, so it has the failure, its causes and the suspect. */
const SCRIPT = [
  ["i", "look at line 13"],
  ["j", /›[├└] /],
  [KEYS.escape, "q quit"],
  ["u", "step 5 ·"],
  ["U", "p := p * b"],
  ["n", "step 6 ·"],
  ["N", "step 5 ·"],
  ["N", "step 4 ·"],
];

function lookOf(cell) {
  const [ink, paper] = [PALETTE[cell.getFgColor()] ?? INK, PALETTE[cell.getBgColor()]];
  const attributes = [
    cell.isBold() && 'font-weight="bold"',
    cell.isDim() && 'opacity=".55"',
    cell.isUnderline() && 'text-decoration="underline"',
  ];
  const text = [`fill="${cell.isInverse() || paper ? PAPER : ink}"`, ...attributes].filter(Boolean).join(" ");
  return { text, paper: cell.isInverse() ? ink : paper };
}

function drawRow(line, row) {
  const runs = [];
  for (let column = 0; column < COLS; column++) {
    const cell = line.getCell(column);
    const [look, character, last] = [lookOf(cell), cell.getChars() || " ", runs.at(-1)];
    if (last?.text === look.text && last.paper === look.paper) last.characters.push(character);
    else runs.push({ ...look, column, characters: [character] });
  }
  const x = (column) => (MARGIN + column * CELL).toFixed(1);
  const y = MARGIN + row * LINE;
  return runs
    .map(({ text, paper, column, characters }) => {
      const box = paper
        ? `<rect x="${x(column)}" y="${y}" width="${(characters.length * CELL).toFixed(1)}" height="${LINE}" fill="${paper}"/>`
        : "";
      // Each word is placed and stretched by itself, so the grid holds in any font.
      const words = [...characters.join("").matchAll(/\S+/g)].map(({ 0: word, index }) => {
        const content = word.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
        const stretch = word.length > 8 ? ` textLength="${(word.length * CELL).toFixed(1)}"` : "";
        return `<text x="${x(column + index)}" y="${y + 12.5}"${stretch}>${content}</text>`;
      });
      return box + (words.length > 0 ? `<g ${text}>${words.join("")}</g>` : "");
    })
    .join("");
}

const terminal = new Terminal([example("bug-power.imp")], { cols: COLS, rows: ROWS });
await terminal.shows("q quit");
const frames = [];
for (const [keys, shown] of SCRIPT) {
  await terminal.type(keys, shown);
  frames.push(Array.from({ length: ROWS - 1 }, (_, row) => drawRow(terminal.emulator.buffer.active.getLine(row), row)));
}
terminal.close();
removeScratch();

// Most rows are the same from frame to frame, so each is stored once.
const rows = [...new Set(frames.flat())];
const [width, height] = [Math.ceil(COLS * CELL) + 2 * MARGIN, (ROWS - 1) * LINE + 2 * MARGIN];
const drawFrame = (frame, at) =>
  `<g class="frame" visibility="${at === 0 ? "visible" : "hidden"}" style="animation-delay:${(at * SECONDS_A_FRAME).toFixed(1)}s">${frame.map((row) => `<use href="#r${rows.indexOf(row)}"/>`).join("")}</g>`;
writeFileSync(
  join(ROOT, "docs", "impdb.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">
<title>impdb finding an input that breaks the invariant of bug-power.imp, and naming the line to change</title>
<style>
@media (prefers-reduced-motion: no-preference) { .frame { animation: show ${(frames.length * SECONDS_A_FRAME).toFixed(1)}s step-end infinite } }
@keyframes show { 0% { visibility: visible; opacity: 1 } ${(100 / frames.length).toFixed(3)}%, 100% { visibility: hidden; opacity: 0 } }
</style>
<rect width="${width}" height="${height}" rx="8" fill="${PAPER}"/>
<defs>
${rows.map((row, at) => `<g id="r${at}">${row}</g>`).join("\n")}
</defs>
${frames.map(drawFrame).join("\n")}
</svg>
`,
);
