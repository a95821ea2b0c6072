// The URLs of a site's files, by the names that `link`, `post_url` and Markdown links use for them.
import { entriesIn, type Model, postsOf } from "../model/entry.ts";
import { strftime } from "../ruby/strftime.ts";
import { Time } from "../ruby/time.ts";
import { toText } from "../ruby/values.ts";
import { nameOf } from "../source/tree.ts";

const unpadded = (name: string): string => name.replace(/^(\d+)-0?(\d+)-0?(\d+)-/, "$1-$2-$3-");

export class Links {
  readonly #model: Model;
  #byPath: Map<string, string> | undefined;
  #byPostName: Map<string, string> | undefined;

  constructor(model: Model) {
    this.#model = model;
  }

  file(path: string): string | undefined {
    const model = this.#model;
    this.#byPath ??= new Map(
      [...model.staticFiles, ...entriesIn(model)].map(({ path, url }) => [path.replace(/^\//, ""), url]),
    );
    return this.#byPath.get(path.replace(/^\//, ""));
  }

  /** Finds a post's URL by its file name, or else by its date and slug. */
  post(name: string): string | undefined {
    const posts = postsOf(this.#model);
    this.#byPostName ??= new Map(posts.map(({ path, url }) => [path.replace(/_posts\/|\.[^.]+$/g, ""), url]));
    const loose = unpadded(nameOf(name));
    return (
      this.#byPostName.get(name.replace(/^\//, "")) ??
      posts.find(
        ({ data: { date, slug } }) => date instanceof Time && strftime(date, "%Y-%-m-%-d-") + toText(slug) === loose,
      )?.url
    );
  }
}
