// Starts the machine's own Chromium or Firefox, cut off from the network.

import { execFileSync } from "node:child_process";
import { chromium, firefox } from "playwright-core";

const FLAGS = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--disable-background-networking",
  "--disable-gpu",
];

function find(command, variable) {
  try {
    return process.env[variable] ?? execFileSync("which", [command], { encoding: "utf8" }).trim();
  } catch {
    throw new Error(
      `these tests need Debian's \`${command}\`: run test/web/install.sh, or set ${variable} to its path`,
    );
  }
}

export function launchChromium() {
  return chromium.launch({ executablePath: find("chromium", "CHROMIUM"), args: FLAGS });
}

/** This channel speaks WebDriver BiDi, so it needs no build of Playwright's own. */
export function launchFirefox(downloadsPath) {
  return firefox.launch({
    downloadsPath,
    channel: "moz-firefox",
    executablePath: find("firefox-esr", "FIREFOX"),
    firefoxUserPrefs: { "network.dns.disabled": true },
  });
}
