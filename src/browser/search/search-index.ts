// Finds the entries that have every word, phrase and operator of a query, and ranks them with MiniSearch.
import MiniSearch, { type Query, type SearchResult } from "minisearch";
import type { Entry } from "./entries.ts";
import { hasLiteral, parseQuery } from "./literals.ts";
import { chunksIn, isUnspaced, queryTerms, termsOf } from "./words.ts";

/*! Holds MiniSearch: MIT licence, copyright Luca Ongaro. */

export interface Hit {
  readonly entry: Entry;
  /** The entry's terms that matched, each with the term of the query that found it. */
  readonly matches: ReadonlyMap<string, string>;
  /** The query's phrases and operators. */
  readonly literals: readonly RegExp[];
}

interface Candidate {
  readonly matches: Map<string, string>;
  score: number;
  /** The terms of the query that the entry has, and how many of them are in its title or its tags. */
  readonly found: Set<string>;
  foundInHeading: number;
}

interface TermResults {
  readonly inHeadings: readonly SearchResult[];
  readonly inTexts: readonly SearchResult[];
}

/** More repeats hardly change a score, and leaving them out makes indexing much faster. */
const MOST_REPEATS = 3;
/** Keeps a pasted page from freezing the tab. */
const MOST_QUERY_TERMS = 32;

function tokenize(text: string): string[] {
  const counts = new Map<string, number>();
  const terms: string[] = [];
  for (const chunk of chunksIn(text)) {
    for (const term of termsOf(chunk)) {
      const count = counts.get(term.text) ?? 0;
      if (count === MOST_REPEATS) continue;
      counts.set(term.text, count + 1);
      terms.push(term.text);
    }
  }
  return terms;
}

/** A very short word, a number or a pair of Chinese characters is one typo away from too many others. */
const mayHaveTypo = (term: string): boolean => term.length >= 3 && !isUnspaced(term) && !/^\d+$/.test(term);

/** Two swapped letters are one typo to a person, but two edits to MiniSearch. */
const withLettersSwapped = (term: string): string[] =>
  Array.from({ length: term.length - 1 }, (_, at) => term.slice(0, at) + term[at + 1] + term[at] + term.slice(at + 2));

const createIndex = (fields: (keyof Entry)[]): MiniSearch<Entry & { id: number }> =>
  new MiniSearch({
    fields,
    tokenize,
    processTerm: (term) => term,
    searchOptions: { boost: { title: 4, tags: 3 }, tokenize: (term) => [term] },
  });

export class SearchIndex {
  readonly #entries: readonly Entry[];
  /** Titles and tags are indexed at once. Texts take longer, and `addTexts` indexes them a few at a time. */
  readonly #headings = createIndex(["title", "tags"]);
  readonly #texts = createIndex(["text"]);
  /** The results for each term of the last query. While someone types, only the last term is new. */
  #recent = new Map<string, TermResults>();

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
    this.#headings.addAll(entries.map((entry, id) => ({ ...entry, id })));
  }

  get isComplete(): boolean {
    return this.#texts.documentCount === this.#entries.length;
  }

  /** Indexes more texts, for about this long. */
  addTexts(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    while (!this.isComplete && performance.now() < end) {
      const id = this.#texts.documentCount;
      this.#texts.add({ ...(this.#entries[id] as Entry), id });
    }
    this.#recent.clear();
  }

  /** Matches in a title or in tags come first, whatever the others' scores. Ties stay in the data's order, newest first. */
  search(query: string): Hit[] {
    const { literals, loose } = parseQuery(query);
    // A phrase's words narrow the search and rank the results. They are marked only where they form the phrase.
    const terms = queryTerms(query).slice(0, MOST_QUERY_TERMS);
    const looseTerms = new Set(queryTerms(loose));
    const isInHeading = ({ title, tags }: Entry, literal: RegExp): boolean =>
      hasLiteral(title, literal) || hasLiteral(tags, literal);
    const inHeadingCount = (entry: Entry): number => literals.filter((literal) => isInHeading(entry, literal)).length;
    return (terms.length === 0 && literals.length > 0 ? this.#everyEntry() : this.#withEvery(terms, looseTerms))
      .filter(({ entry }) =>
        literals.every((literal) => isInHeading(entry, literal) || hasLiteral(entry.text, literal)),
      )
      .sort((a, b) => inHeadingCount(b.entry) - inHeadingCount(a.entry))
      .map((hit) => ({ ...hit, literals }));
  }

  #everyEntry(): Omit<Hit, "literals">[] {
    return this.#entries.map((entry) => ({ entry, matches: new Map() }));
  }

  #withEvery(terms: readonly string[], markedTerms: ReadonlySet<string>): Omit<Hit, "literals">[] {
    this.#recent = new Map(terms.map((term) => [term, this.#recent.get(term) ?? this.#lookUp(term)]));
    const candidates = new Map<number, Candidate>();
    for (const [term, { inHeadings, inTexts }] of this.#recent) {
      for (const results of [inHeadings, inTexts]) {
        for (const { id, score, terms: matched } of results) {
          const candidate = candidates.get(id) ?? { matches: new Map(), score: 0, found: new Set(), foundInHeading: 0 };
          candidates.set(id, candidate);
          candidate.score += score;
          candidate.found.add(term);
          if (results === inHeadings) candidate.foundInHeading++;
          if (markedTerms.has(term)) for (const each of matched) candidate.matches.set(each, term);
        }
      }
    }
    return [...candidates]
      .filter(([, { found }]) => found.size === terms.length)
      .sort(([idA, a], [idB, b]) => b.foundInHeading - a.foundInHeading || b.score - a.score || idA - idB)
      .map(([id, { matches }]) => ({ entry: this.#entries[id] as Entry, matches }));
  }

  /** A typo is assumed only when nothing starts with the term, so that "sorted" does not also find "ported". */
  #lookUp(term: string): TermResults {
    const results = this.#searchBoth({ queries: [term], prefix: true });
    const isFound = results.inHeadings.length + results.inTexts.length > 0;
    // Until every text is indexed, the term may still turn up as it was typed.
    if (isFound || !this.isComplete || !mayHaveTypo(term)) return results;
    return this.#searchBoth({
      queries: [
        { queries: [term], fuzzy: 1 },
        { queries: withLettersSwapped(term), prefix: true },
      ],
    });
  }

  #searchBoth(query: Query): TermResults {
    return { inHeadings: this.#headings.search(query), inTexts: this.#texts.search(query) };
  }
}
