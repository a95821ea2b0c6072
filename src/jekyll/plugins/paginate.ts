// jekyll-paginate: the copies of an `index.html` that each list some of the posts.
import { type Entry, type Model, postsOf } from "../model/entry.ts";
import { makePage } from "../model/page.ts";
import { folderSetting } from "../model/settings.ts";
import { type Data, isTruthy, toText } from "../ruby/values.ts";
import { folderOf, joinPath, nameOf } from "../source/tree.ts";

const perPage = ({ settings }: Model): number => Number.parseInt(toText(settings.config.paginate), 10);
const listed = (model: Model): Entry[] => postsOf(model).filter(({ data }) => !isTruthy(data.hidden));
const pathOf = ({ settings }: Model, number: number): string =>
  toText(settings.config.paginate_path).replace(":num", String(number)).replace(/^\/?/, "/");

export function paginate(model: Model): Model {
  if (!(perPage(model) > 0)) return model;
  const above = `/${folderOf(folderSetting(model.settings.config.paginate_path))}/`;
  const [template] = model.pages
    .filter(({ path }) => nameOf(path) === "index.html" && above.startsWith(`/${path.replace(/index\.html$/, "")}`))
    .sort((a, b) => b.path.length - a.path.length);
  const count = Math.ceil(listed(model).length / perPage(model));
  if (!template || count === 0) return model;
  const later = Array.from({ length: count - 1 }, (_, index): Entry => {
    const path = joinPath(folderSetting(pathOf(model, index + 2)), "index.html");
    return { ...makePage(path, template.source, model.settings), file: template.file, pageNumber: index + 2 };
  });
  const pages = model.pages.map((page) => (page === template ? { ...page, pageNumber: 1 } : page));
  return { ...model, pages: [...pages, ...later] };
}

export function paginatorOf(page: number, model: Model, toLiquid: (post: Entry) => unknown): Data {
  const posts = listed(model).reverse();
  const size = perPage(model);
  const count = Math.ceil(posts.length / size);
  const first = model.pages.find(({ pageNumber }) => pageNumber === 1)?.url;
  return {
    page,
    per_page: size,
    posts: posts.slice((page - 1) * size, page * size).map(toLiquid),
    total_posts: posts.length,
    total_pages: count,
    previous_page: page > 1 ? page - 1 : null,
    previous_page_path: page > 2 ? pathOf(model, page - 1) : page === 2 ? first : null,
    next_page: page < count ? page + 1 : null,
    next_page_path: page < count ? pathOf(model, page + 1) : null,
  };
}
