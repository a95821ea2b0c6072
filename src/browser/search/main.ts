// The script of the theme's search page. It keeps the field, the URL's `q` and the results in step.
import { loadEntries } from "./entries.ts";
import { listenToSearchKeys } from "./keys.ts";
import { resultItem } from "./result-item.ts";
import { type Hit, SearchIndex } from "./search-index.ts";

const PAGE_SIZE = 20;
/** Safari throws if a page changes its URL too often. */
const URL_DELAY_MS = 150;

const part = <Part extends HTMLElement>(name: string): Part => document.getElementById(`search-${name}`) as Part;
const field = part<HTMLInputElement>("query");
const [form, status, list, more, fallback] = [
  part("form"),
  part("status"),
  part("results"),
  part("more"),
  part("fallback"),
];

let index: SearchIndex | undefined;
let hits: Hit[] = [];
let urlTimer: ReturnType<typeof setTimeout> | undefined;

function showNextPage(): void {
  const shown = list.childElementCount;
  list.append(...hits.slice(shown, shown + PAGE_SIZE).map(resultItem));
  more.hidden = list.childElementCount === hits.length;
}

function showResults(): void {
  if (!index) return;
  const query = field.value.trim();
  hits = index.search(query);
  list.replaceChildren();
  showNextPage();
  status.textContent = query && `${hits.length || "No"} ${hits.length === 1 ? "result" : "results"} for “${query}”`;
}

function saveQuery(): void {
  clearTimeout(urlTimer);
  const url = new URL(location.href);
  if (field.value) url.searchParams.set("q", field.value);
  else url.searchParams.delete("q");
  history.replaceState(null, "", url);
}

async function loadIndex(): Promise<void> {
  status.textContent = "Loading…";
  try {
    index = new SearchIndex(await loadEntries(form.dataset.index ?? ""));
  } catch (error) {
    console.error(error);
    status.replaceChildren(
      "The search could not be loaded. Reload the page, or look in the ",
      ...fallback.children,
      ".",
    );
  }
  showResults();
}

fallback.remove();
form.hidden = false;
field.value = new URLSearchParams(location.search).get("q") ?? "";
field.focus();
field.addEventListener("input", () => {
  showResults();
  clearTimeout(urlTimer);
  urlTimer = setTimeout(saveQuery, URL_DELAY_MS);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  saveQuery();
  // This also closes a phone's keyboard.
  list.querySelector("a")?.focus();
});
list.addEventListener("click", saveQuery);
more.addEventListener("click", () => {
  const firstNew = list.childElementCount;
  showNextPage();
  list.querySelectorAll("a")[firstNew]?.focus();
});
listenToSearchKeys(field, list);
void loadIndex();
