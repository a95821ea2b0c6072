// The script of the theme's search page. It keeps the field, the URL's `q` and the results in step.
import { loadEntries } from "./entries.ts";
import { listenToSearchKeys } from "./keys.ts";
import { resultItem } from "./result-item.ts";
import { type Hit, SearchIndex } from "./search-index.ts";

const PAGE_SIZE = 20;
/** Most blogs are indexed in the first round. A large one shows what it has, and goes on in rounds that let keys through. */
const FIRST_INDEXING_MS = 250;
const LATER_INDEXING_MS = 30;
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
  const focusedUrl = list.querySelector<HTMLAnchorElement>("a:focus")?.href;
  hits = index.search(query);
  list.replaceChildren();
  showNextPage();
  // The list is built again when indexing ends, which must not take the focus from a reader who is already in it.
  if (focusedUrl) ([...list.querySelectorAll("a")].find(({ href }) => href === focusedUrl) ?? field).focus();
  const count = `${hits.length || "No"} ${hits.length === 1 ? "result" : "results"}`;
  if (index.isComplete) status.textContent = query && `${count} for “${query}”`;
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
    const archiveLink = fallback.children;
    status.replaceChildren("The search could not be loaded. Reload the page, or look in the ", ...archiveLink, ".");
    return;
  }
  index.addTexts(FIRST_INDEXING_MS);
  showResults();
  while (!index.isComplete) {
    await new Promise((resolve) => setTimeout(resolve));
    index.addTexts(LATER_INDEXING_MS);
    if (index.isComplete || hits.length === 0) showResults();
  }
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
