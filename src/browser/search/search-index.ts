// Finds the entries that have every word of a query, and ranks them with MiniSearch.
import MiniSearch, { type SearchResult } from "minisearch";
import type { Entry } from "./entries.ts";
import { isUnspaced, queryTerms, termsOf, wordsIn } from "./words.ts";

/*! Holds MiniSearch: MIT licence, copyright Luca Ongaro. */

export interface Hit {
  readonly entry: Entry;
  /** The entry's terms that matched, each with the term of the query that found it. */
  readonly matches: ReadonlyMap<string, string>;
}

interface Candidate {
  readonly matches: Map<string, string>;
  score: number;
  /** How many of the query's terms the entry has, and how many of those are in its title or its tags. */
  found: number;
  foundInHeading: number;
}

/** More repeats hardly change a score, and leaving them out makes indexing much faster. */
const MOST_REPEATS = 3;
/** A shorter word is one typo away from too many others. */
const SHORTEST_WITH_TYPO = 3;
/** Keeps a pasted page from freezing the tab. */
const MOST_QUERY_TERMS = 32;

function tokenize(text: string): string[] {
  const counts = new Map<string, number>();
  const terms: string[] = [];
  for (const [word] of wordsIn(text)) {
    const count = (counts.get(word) ?? 0) + 1;
    counts.set(word, count);
    if (count <= MOST_REPEATS) for (const term of termsOf(word)) terms.push(term.text);
  }
  return terms;
}

/** Two swapped letters are one typo to a person, but two edits to MiniSearch. */
const withLettersSwapped = (term: string): string[] =>
  Array.from({ length: term.length - 1 }, (_, at) => term.slice(0, at) + term[at + 1] + term[at] + term.slice(at + 2));

export class SearchIndex {
  readonly #entries: readonly Entry[];
  readonly #index = new MiniSearch<Entry & { id: number }>({
    fields: ["title", "tags", "text"],
    tokenize,
    processTerm: (term) => term,
    searchOptions: { boost: { title: 4, tags: 3 }, tokenize: (terms) => terms.split(" ") },
  });

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
    this.#index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  }

  /** Matches in a title or in tags come first, whatever the others' scores. Ties stay in the data's order, newest first. */
  search(query: string): Hit[] {
    const terms = queryTerms(query).slice(0, MOST_QUERY_TERMS);
    const candidates = new Map<number, Candidate>();
    for (const term of terms) {
      for (const { id, score, match } of this.#lookUp(term)) {
        const candidate = candidates.get(id) ?? { matches: new Map(), score: 0, found: 0, foundInHeading: 0 };
        candidates.set(id, candidate);
        candidate.score += score;
        candidate.found++;
        if (Object.values(match).some((fields) => fields.some((field) => field !== "text"))) candidate.foundInHeading++;
        for (const matched of Object.keys(match)) candidate.matches.set(matched, term);
      }
    }
    return [...candidates]
      .filter(([, { found }]) => found === terms.length)
      .sort(([idA, a], [idB, b]) => b.foundInHeading - a.foundInHeading || b.score - a.score || idA - idB)
      .map(([id, { matches }]) => ({ entry: this.#entries[id] as Entry, matches }));
  }

  /** A typo is assumed only when nothing starts with the term, so that "sorted" does not also find "ported". */
  #lookUp(term: string): SearchResult[] {
    const results = this.#index.search(term, { prefix: true });
    if (results.length > 0 || term.length < SHORTEST_WITH_TYPO || isUnspaced(term) || /^\d+$/.test(term))
      return results;
    return this.#index.search({
      combineWith: "OR",
      queries: [
        { queries: [term], fuzzy: 1 },
        { queries: withLettersSwapped(term), prefix: true },
      ],
    });
  }
}
