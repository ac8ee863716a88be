// The theme switch, the narrow window's menu, the search key and copy buttons.
const root = document.documentElement;

function switchTheme() {
  const dark = root.dataset.theme === "dark" || (root.dataset.theme === "system" && matchMedia("(prefers-color-scheme: dark)").matches);
  root.dataset.theme = dark ? "light" : "dark";

  // A cookie, so that the server draws the next page in this theme and nothing flashes.
  document.cookie = `pathfleet-theme=${root.dataset.theme}; path=/; max-age=31536000; samesite=lax`;
}

async function copy(button) {
  if (navigator.clipboard) {
    await navigator.clipboard.writeText(button.dataset.copy);
  } else {
    // Over plain HTTP there is no clipboard API.
    const field = Object.assign(document.createElement("textarea"), { value: button.dataset.copy, className: "sr-only" });
    button.after(field);
    field.select();
    document.execCommand("copy");
    field.remove();
    button.focus();
  }

  const label = button.querySelector("span");
  button.dataset.label ??= label.textContent;
  label.textContent = "Copied";
  setTimeout(() => (label.textContent = button.dataset.label), 1500);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.matches("[data-theme-switch]")) {
    switchTheme();
  } else if (button?.matches(".menu-switch")) {
    button.ariaExpanded = String(button.ariaExpanded !== "true");
  } else if (button?.matches("[data-copy]")) {
    copy(button);
  }
});

document.addEventListener("keydown", (event) => {
  const box = document.querySelector("#menu .search input");
  if (box && event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.closest("input, textarea, select, dialog")) {
    event.preventDefault();
    document.querySelector(".menu-switch").ariaExpanded = "true";
    box.focus();
    box.select();
  }
});

// A table that scrolls must be reachable by keyboard; one that fits should not cost a tab stop.
const overflow = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) {
      target.tabIndex = 0;
    } else {
      target.removeAttribute("tabindex");
    }
  }
});
document.querySelectorAll(".table-scroll").forEach((table) => overflow.observe(table));
