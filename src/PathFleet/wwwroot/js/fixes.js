// The draft page's list of fixes. The server reads them in the order they stand in; the key only keeps their fields apart.
const list = document.getElementById("fixes");
const kind = document.getElementById("fix-kind");
let key = list.children.length;

function add() {
  const fix = document.getElementById(`fix-${kind.value}`).content.querySelector("li").cloneNode(true);
  fix.querySelector("[name='fixes.index']").value = key;
  fix.querySelectorAll("[name]").forEach((field) => (field.name = field.name.replace("KEY", key)));
  key++;
  list.append(fix);
  fix.querySelector("input:not([type=hidden])")?.focus();
}

const actions = {
  add,
  up: (fix) => fix.previousElementSibling && fix.after(fix.previousElementSibling),
  down: (fix) => fix.nextElementSibling && fix.before(fix.nextElementSibling),
  drop: (fix) => {
    (fix.nextElementSibling?.querySelector("[data-fix=drop]") ?? kind).focus();
    fix.remove();
  },
};

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-fix]");
  actions[button?.dataset.fix]?.(button.closest("li"));
});
