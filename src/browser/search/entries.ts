// Reads the list of posts and pages that Jekyll writes from zz-search.json.

export interface Entry {
  readonly url: string;
  readonly title: string;
  readonly date: string;
  readonly tags: string;
  readonly text: string;
}

interface StoredEntry {
  readonly url: string;
  readonly title: string;
  readonly date?: string;
  readonly tags?: string;
  readonly description?: string;
  /** HTML without its tags, so it still has entities. */
  readonly text: string;
  /** True if Jekyll had not run the page's Liquid yet. */
  readonly isSource?: boolean;
}

const characters = new Map<string, string>();

function decodeEntity(entity: string): string {
  const character =
    characters.get(entity) ?? new DOMParser().parseFromString(`<p>${entity}`, "text/html").body.textContent;
  characters.set(entity, character);
  return character;
}

function entryOf({ url, title, date = "", tags = "", description, text, isSource }: StoredEntry): Entry {
  const body = (isSource ? text.replace(/\{\{.*?\}\}|\{%.*?%\}/g, "") : text).replace(/&#?\w+;/g, decodeEntity);
  return { url, title, date, tags, text: description ? `${description} ${body}` : body };
}

export async function loadEntries(url: string): Promise<Entry[]> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered with status ${response.status}.`);
  const stored: StoredEntry[] = await response.json();
  return stored.map(entryOf);
}
