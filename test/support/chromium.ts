// Starts the machine's own Chromium, cut off from the network.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

const FLAGS = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--disable-background-networking",
  "--disable-gpu",
];

function findChromium() {
  try {
    return execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  } catch {
    throw new Error("these tests need Chromium: install Debian's `chromium`, or set CHROMIUM to a browser's path");
  }
}

export function launchChromium() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? findChromium(), args: FLAGS });
}
