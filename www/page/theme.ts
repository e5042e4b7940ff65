/** The light or dark theme of a page and of the element on it. */

export function setTheme(element: Element, theme: string): void {
  document.documentElement.dataset.theme = theme;
  element.setAttribute("theme", theme);
}

export function offerThemes(button: Element, element: Element): void {
  button.addEventListener("click", () => {
    const { theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light" } =
      document.documentElement.dataset;
    setTheme(element, theme === "dark" ? "light" : "dark");
  });
}
