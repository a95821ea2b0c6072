// The script of a post with demos: it starts each one when it scrolls into view.
import { download, forEachOnPage, RUN_DEMO } from "./page.ts";
import { Stage } from "./stage.ts";

forEachOnPage(".tsb-demo[data-src]", (demo, left) => {
  const stage = new Stage(demo, demo.dataset.title || "Demo");
  let latest = 0;
  const start = async (edited?: string): Promise<void> => {
    observer.disconnect();
    const turn = ++latest;
    try {
      const code = edited ?? (await (await download(demo.dataset.src ?? "")).text());
      if (turn === latest) stage.start(code);
    } catch {
      stage.fail("This demo could not be loaded. Reload the page to try again.");
    }
  };
  const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && start());
  observer.observe(demo);
  demo.addEventListener(RUN_DEMO, (event) => start((event as CustomEvent<string | null>).detail ?? undefined), {
    signal: left,
  });
  left.addEventListener("abort", () => {
    latest++;
    observer.disconnect();
    stage.remove();
  });
  return stage.box;
});
