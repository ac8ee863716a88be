// Refuses a file that is too large before it is sent.
const input = document.querySelector("[data-max-bytes]");
input?.addEventListener("change", () => {
  input.setCustomValidity(input.files[0]?.size > Number(input.dataset.maxBytes) ? input.dataset.tooLarge : "");
  input.reportValidity();
});
