// Keeps each element marked data-refresh up to date, and loads the page afresh once its work has ended.
const address = new URL(location.href);
address.searchParams.delete("handler");
address.hash = "";

const regions = () => [...document.querySelectorAll("[data-refresh]")];
const controls = (region) => [...region.querySelectorAll("a, button, summary, input")];
const isInUse = () => document.querySelector("dialog[open], button[aria-busy], [data-refresh] :active, main :is(input, select, textarea):focus");

function swap(region, fresh) {
  for (const details of region.querySelectorAll("details[id]")) {
    fresh.querySelector(`#${CSS.escape(details.id)}`)?.toggleAttribute("open", details.open);
  }

  // The focus goes back only to a control with the same words: Enter must never press something else.
  const focused = region.contains(document.activeElement) ? document.activeElement.textContent : null;
  region.replaceWith(fresh);
  controls(fresh).find((control) => control.textContent === focused)?.focus({ preventScroll: true });
}

async function refresh() {
  const reply = await fetch(address);
  if (reply.status >= 500) {
    return true;
  }

  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (isInUse()) {
    return true;
  }

  if (regions().some((region) => !page.getElementById(region.id)?.hasAttribute("data-refresh"))) {
    location.replace(address);
    return false;
  }

  regions().forEach((region) => swap(region, page.getElementById(region.id)));
  return true;
}

// Quick work shows its result at once; long work is asked about every two seconds.
for (let wait = 400, running = regions().length > 0; running; wait = Math.min(wait * 1.5, 2000)) {
  await new Promise((resolve) => setTimeout(resolve, wait));

  // A service that is restarting answers again soon.
  running = document.hidden || (await refresh().catch(() => true));
}
