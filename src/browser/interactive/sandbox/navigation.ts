// Keeps a demo in its frame. The frame's addresses are relative to the post's, so even `#top` would load the post.

export function keepInFrame(openElsewhere: (url: string) => void): void {
  insteadOfDefault("click", (event) => {
    const link = event.composedPath().find((node): node is Element => node instanceof Element && node.matches(LINK));
    const href = (link?.getAttribute("href") ?? link?.getAttribute("xlink:href"))?.trim();
    if (href === undefined || /^javascript:/i.test(href)) return;
    event.preventDefault();
    if (href.startsWith("#")) location.href = inFrame(href);
    else if (href && URL.canParse(href, document.baseURI)) openElsewhere(new URL(href, document.baseURI).href);
  });
  insteadOfDefault("submit", (event) => {
    const { submitter, target } = event as SubmitEvent;
    const method = submitter?.getAttribute("formmethod") ?? (target as Element).getAttribute("method");
    if (method?.toLowerCase() !== "dialog") event.preventDefault();
  });
  for (const name of ["pushState", "replaceState"] as const) {
    const change = history[name].bind(history);
    history[name] = (state, unused, url) => change(state, unused, `${url}`.startsWith("#") ? inFrame(`${url}`) : url);
  }
}

const LINK = ":is(a, area)[*|href]";

const inFrame = (hash: string): string => `about:srcdoc${hash}`;

/** Calls `act` after all of the demo's own listeners, even if one stops the event, unless one prevents the default. */
function insteadOfDefault(type: string, act: (event: Event) => void): void {
  const follow = (event: Event): void => {
    const ended = new AbortController();
    const last = (heard: Event): void => {
      const isLast = heard.cancelBubble || heard.currentTarget === window || !heard.bubbles;
      if (heard === event && isLast && !event.defaultPrevented) act(event);
    };
    for (const node of event.composedPath()) node.addEventListener(type, last, { signal: ended.signal });
    setTimeout(() => ended.abort());
  };
  addEventListener(type, follow, true);
}
