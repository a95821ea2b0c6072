// Notices when a file that the site renders and a page has loaded, such as the data of the search, is out of date.
import { getOrCreate } from "../../base/get-or-create.ts";
import { digest } from "../../base/text/digest.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";

interface Fetched {
  revision: number;
  /** By path in the site. */
  readonly digests: Map<string, string | undefined>;
}

async function digestOf(file: SiteFile | undefined): Promise<string | undefined> {
  const { body } = (await file?.render()) ?? {};
  return body === undefined ? undefined : digest(body);
}

export class FetchedFiles {
  readonly #byPage = new Map<string, Fetched>();

  async note(page: string, file: SiteFile): Promise<void> {
    const { digests } = getOrCreate(this.#byPage, page, () => ({ revision: 0, digests: new Map() }));
    if (!digests.has(file.path)) digests.set(file.path, await digestOf(file));
  }

  /** Increases when one of the files that `page` has loaded changes. */
  async revisionOf(page: string, { files }: Site): Promise<number> {
    const fetched = this.#byPage.get(page);
    if (!fetched) return 0;
    for (const path of fetched.digests.keys()) {
      const current = await digestOf(files.get(path));
      if (current !== fetched.digests.get(path)) fetched.revision++;
      fetched.digests.set(path, current);
    }
    return fetched.revision;
  }
}
