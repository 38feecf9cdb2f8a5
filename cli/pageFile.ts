// The page's HTML: the template that the build makes, and the filling of it with programs.

import { createHash } from "node:crypto";
import { CONTENTS_ID, type Contents } from "../web/contents.ts";

/** How every page starts, by which `impdb page` knows a file of its own. It must never change. */
export const SIGNATURE = "<!DOCTYPE html>\n<!-- Written by impdb page, which may write over it. -->\n";

const SLOT = `<script type="application/json" id="${CONTENTS_ID}">`;

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#5448e0"/><path d="M10.5 7v10L4 12zM13.5 7v10l6.5-5z" fill="#fff"/></svg>`;

export function pageTemplate({ script, styles, licences }: Record<"script" | "styles" | "licences", string>): string {
  const policy = [
    "default-src 'none'",
    // The engine compiles hot loops with `new Function`.
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'unsafe-eval'`,
    // CodeMirror adds its styles as it starts.
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `${SIGNATURE}<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>impdb</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${styles}</style>
</head>
<body>
<noscript>impdb needs JavaScript, which this browser has turned off.</noscript>
<div id="page" translate="no"></div>
${SLOT}</script>
<script>${script}</script>
<script type="text/plain" id="licences">
${licences}</script>
</body>
</html>
`;
}

/** With every `<` escaped, no text can end the element that holds it. */
export function filledPage(template: string, contents: Contents): string {
  return template.replace(SLOT, () => SLOT + JSON.stringify(contents).replaceAll("<", "\\u003c"));
}
