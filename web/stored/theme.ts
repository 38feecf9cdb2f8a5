// The choice of light or dark, which all of a browser's tabs share.

const KEY = "impdb.theme";

/** Without a choice, the page follows the system. */
export function restoreTheme(): void {
  try {
    document.documentElement.style.colorScheme = localStorage.getItem(KEY) ?? "";
  } catch {
    // A browser that refuses storage holds no choice.
  }
}

export function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
  try {
    localStorage.setItem(KEY, style.colorScheme);
  } catch {
    // Without storage, the choice lasts as long as the tab.
  }
}
