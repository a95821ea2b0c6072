// A blog that uses every part of the theme, with the awkward forms of each.
import { blogWithTheme, page } from "../browser/search-blog.ts";

const words = (count) => "The tide comes in twice a day, a little later. ".repeat(count / 10);
const stored = (fields) =>
  `<p>Text.</p>\n<!-- tsblog {"format":2,"source":"code/a \\u002d- b#+é.ts","sourceHash":"1",${fields}"fingerprint":"1","hash":"1"} -->`;

export const RAW = `<script>window.markup = '<hr><h2 id="no">No</h2>';</script>\n<!-- <h2 id="never">Never</h2> -->`;

const LONG = `${words(100)}

## Tides & \`Array<T>\`[^1]

${words(300)}

### 潮汐

${words(300)}

${RAW}

---

## Hidden
{: .no_toc}

#### Deep

## Moon

${words(280)}

## End

Short.

[^1]: A note.`;

export const themeBlog = (files = {}) =>
  blogWithTheme(
    {
      "_posts/2020-01-01-long.md": page("title: Long\ntags: [typescript, 2020]\nlast_modified_at: 2020-03-04", LONG),
      "_posts/2020-01-02-one.md": page("title: One <T>\nseries: Tides & <moons>\ntags: [TypeScript]", "First."),
      "_posts/2020-01-03-short.md": page(
        "title: Short\ntags: [TYPESCRIPT, typescript, C#]\nlast_modified_at: 2020-01-03 10:00:00\ncomments: false",
        "## A\n\n## B\n\n## C",
      ),
      "_posts/2020-01-04-two.md": page("title: Two\nseries: Tides & <moons>\ntoc: true", "## Only"),
      "_posts/2020-01-05-chinese.md": page("title: 潮\nseries: 2020\nsource_link: false", "潮汐每天两次。".repeat(150)),
      "_posts/2020-01-06-three.md": page("title: Three\nseries: Tides & <moons>", "Last."),
      ...files,
    },
    "source_url: https://example.com/blog/blob/main/",
  );

/** Posts as they are stored, by slug. */
export const STORED = Object.fromEntries(
  Object.entries({
    older: '"packages":{"@types/estree":"1.0.1","@types/node":"20.19.4","@types/react":"19.3.4","react":"19.3.1"},',
    bare: "",
    ran: '"packages":{"@a/b-c":"1.0.0-rc.1","gone":"none","code/node_modules/x":"1.0.0","y":"","zod":"4.6.7"},"compiler":"7.0.2","checked":"all","ran":true,',
  }).map(([slug, fields]) => [`_posts/2019-01-01-${slug}.html`, page(`title: ${slug}`, stored(fields))]),
);
