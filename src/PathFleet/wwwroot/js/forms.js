// Confirmation, filters that apply themselves, and a sign that a form is on its way.
const dialog = document.getElementById("confirm");
let confirmed = null;

function ask(form, button, question) {
  const yes = document.getElementById("confirm-yes");
  document.getElementById("confirm-question").textContent = question.replace("{selection}", form.dataset.selection);
  yes.textContent = button?.textContent.trim() || "Confirm";
  yes.className = button?.classList.contains("danger") ? "danger" : "primary";
  dialog.returnValue = "";
  dialog.onclose = () => {
    if (dialog.returnValue === "yes") {
      confirmed = form;
      form.requestSubmit(button);
      confirmed = null;
    }
  };
  dialog.showModal();
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter: button } = event;
  const question = button?.dataset.confirm ?? form.dataset.confirm;
  if (question && confirmed !== form) {
    event.preventDefault();
    ask(form, button, question);
  } else if (form.method === "post") {
    button?.setAttribute("aria-busy", "true");
  }
});

// The back button can bring a page back as it was left.
addEventListener("pageshow", () => document.querySelectorAll("button[aria-busy]").forEach((button) => button.removeAttribute("aria-busy")));

// Arrow keys change a closed list at every step, so from the keyboard a filter waits for its button.
let usingKeys = false;
document.addEventListener("keydown", () => (usingKeys = true));
document.addEventListener("pointerdown", () => (usingKeys = false));
document.addEventListener("change", ({ target }) => {
  if (target.matches(".filters :is(select, [type=checkbox])") && !(usingKeys && target.form.querySelector("button"))) {
    target.form.requestSubmit();
  }
});

// Blank filters stay out of the address.
document.querySelectorAll("form.filters").forEach((form) =>
  form.addEventListener("formdata", ({ formData }) => {
    for (const name of new Set(formData.keys())) {
      if (formData.getAll(name).every((value) => value === "")) {
        formData.delete(name);
      }
    }
  }));
