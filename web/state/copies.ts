// Tells a mended copy of a program from another program.

/** Whether the two share most of their lines or, as short ones may not, nearly all of their characters. */
export function isCopyOf(original: string, text: string): boolean {
  const [old, lines] = [linesOf(original), linesOf(text)];
  const known = new Set(old);
  if (lines.filter((line) => known.has(line)).length > Math.max(old.length, lines.length) / 2) return true;
  const [before, after] = [old.join("\n"), lines.join("\n")];
  return sharedAtEnds(before, after) >= 0.75 * Math.max(before.length, after.length);
}

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

/** How many characters two texts have in common before their first difference, and after their last. */
function sharedAtEnds(one: string, other: string): number {
  const shorter = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < shorter && one[start] === other[start]) start++;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return start + end;
}
