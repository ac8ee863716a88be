// Ticking rows in a table: some, the whole page, or all that match.
for (const form of document.querySelectorAll("form[data-selection]:has(output)")) {
  const rows = [...form.querySelectorAll("td.pick input")];
  const page = form.querySelector("th.pick input");
  const matching = form.elements.matching;
  const output = form.querySelector("output");
  const all = output.textContent;

  const show = () => {
    const count = rows.filter((row) => row.checked).length;
    page.checked = count > 0 && count === rows.length;
    page.indeterminate = count > 0 && !page.checked;
    if (matching && !page.checked) {
      matching.checked = false;
    }

    form.dataset.selection = matching?.checked ? `all ${all}` : `${count} ${form.dataset.noun ?? "host"}${count === 1 ? "" : "s"}`;
    output.textContent = count > 0 ? `Selected ${form.dataset.selection}` : all;
    form.querySelectorAll(".toolbar :is(button, [type=text])").forEach((control) => (control.disabled = count === 0));
  };

  form.addEventListener("change", ({ target }) => {
    if (target === page || target === matching) {
      rows.forEach((row) => (row.checked = target.checked));
    }

    show();
  });

  // Enter would press the first button, which may be the wrong one.
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input")) {
      event.preventDefault();
      if (event.target.type === "text") {
        event.target.nextElementSibling.click();
      }
    }
  });
  addEventListener("pageshow", show);
  show();
}
