import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { readBlogConfig } from "../../src/blog/config.ts";
import { parseTime } from "../../src/jekyll/ruby/parse-time.ts";
import { Zone } from "../../src/jekyll/ruby/time.ts";
import { scratch } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { page, render } from "./support.ts";

const ENCODERS = {
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "byte order mark": (text) => Buffer.from(`\ufeff${text}`),
};
const SITE = {
  "_config.yml": "theme: null",
  "index.html": page("{% include i.html %}", "layout: l"),
  "_layouts/l.html": "{{ content }}",
  "_includes/i.html": "",
};

test.for([
  ["_config.yml", "theme: null\ntitle: café", "Windows-1252", "error", /build fails/],
  ["_config.yml", "theme: null\ntitle: café", "UTF-16", "error", /build fails/],
  ["_data/a.csv", "a\ncafé", "Windows-1252", "error", /build fails/],
  ["_data/a.json", '{"a": 1}', "UTF-16", "error", /build fails/],
  ["_includes/i.html", "café", "Windows-1252", "error", /build fails/],
  ["_layouts/l.html", "café", "UTF-16", "error", /is empty/],
  ["a.md", page("café"), "Windows-1252", "error", /build fails/],
  ["a.md", "café", "UTF-16", "warning", /empty page/],
  ["a.html", page("café"), "Windows-1252", "warning", /front matter showing/],
  ["a.html", page("café"), "UTF-16", "warning", /copies it/],
  ["a.html", page("café"), "byte order mark", "warning", /copies it/],
  ["_posts/2020-01-02-a.md", page("café"), "Windows-1252", "warning", /leaves this post out/],
  ["_posts/2020-01-02-a.md", page("café"), "UTF-16", "error", /build fails/],
])("%s (%#)", async ([file, text, encoding, severity, outcome]) => {
  const { diagnostics } = await render({ ...SITE, [file]: ENCODERS[encoding](text) });
  expect(diagnostics).toMatchObject([
    { severity, file, code: "wrong-encoding", message: expect.stringMatching(outcome) },
  ]);
  expect(diagnostics[0].message).toContain(encoding);
});

test("files that Jekyll only copies, never uses or was told about are not reported", async () => {
  const legacy = ENCODERS["Windows-1252"]("café");
  const files = { ...SITE, "a.txt": legacy, "_includes/unused.html": legacy, "_posts/2020-01-02-a.png": legacy };
  expect((await render(files)).diagnostics).toEqual([]);
  const declared = await render({
    ...SITE,
    "_config.yml": "theme: null\nencoding: windows-1252",
    "_includes/i.html": legacy,
  });
  expect(declared).toMatchObject({ pages: { "index.html": "café" }, diagnostics: [] });
});

test("building posts points at the first wrong byte of _config.yml", async () => {
  const { diagnostics } = await readBlogConfig(
    scratch({ "_config.yml": ENCODERS["Windows-1252"]("a: 1\ntitle: café") }),
  );
  expect(diagnostics).toMatchObject([{ code: "wrong-encoding", line: 2, column: 11 }]);
});

test("a date that Jekyll cannot parse is an error at its line", async () => {
  const { diagnostics } = await render({ ...SITE, "_posts/2020-01-02-a.md": page("", "date: 10:30 Jan 5 2026") });
  expect(diagnostics).toMatchObject([{ severity: "error", code: "invalid-date", line: 2 }]);
});

describeWith(["ruby"], "dates", () => {
  test("are read or refused as by Ruby", () => {
    const dates =
      `10:30 Jan 5 2026|10:30 January 5, 2026|10am Jan 5 2026|10:30 Mon Jan 5 2026|10:30, Jan 5 2026|10:30 5 Jan 2026
      10:30 UTC Jan 5 2026|Jan 5 2026 10:30|Mon, 05 Jan 2026 10:30:00 +0100|January 5th, 2026 at 10:30 PM|5. Januar 2026
      05/Jan/2026|Jan-05-2026|2026. 1. 5.|20260105T103000|260105|1/5/26|25.01.2026|01/25/2026|2026-01-05 24:00|2026-01-05 24:30
      2026-01-05 10:30 +2500|2026-01-05 10:300|2026-01-05 10h30|2026-01-05 HH:MM:SS +/-TTTT|2026-01|2026|2026_01_05|TBD`.split(
        /\||\n +/,
      );
    const script = 'ARGV.each { |text| puts((Time.parse(text).to_i rescue "refused")) }';
    const theirs = execFileSync("ruby", ["-rtime", "-e", script, ...dates], {
      env: { ...process.env, TZ: "UTC" },
      encoding: "utf8",
    }).split("\n");
    const ours = dates.map((text) => [text, String(parseTime(text, new Zone())?.epochMs / 1000 || "refused")]);
    expect(ours).toEqual(dates.map((text, index) => [text, theirs[index]]));
  });
});
