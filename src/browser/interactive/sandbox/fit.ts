// Measures a demo's content from inside its frame, whenever it may have changed.

export function reportHeight(report: (pixels: number) => void): void {
  const root = document.documentElement;
  let reported = -1;
  let last = { content: 0, viewport: innerHeight };
  const measure = (): void => {
    const isEmpty = root.childElementCount <= 2 && !document.body?.hasChildNodes();
    // Positioned content adds nothing to the root's own height.
    const bottoms = [...(document.body?.children ?? [])].map((child) => child.getBoundingClientRect().bottom + scrollY);
    const scrollbar = innerHeight - root.clientHeight;
    const content = isEmpty ? 0 : Math.ceil(bottoms.reduce((a, b) => Math.max(a, b), root.offsetHeight) + scrollbar);
    // Content that is sized from the viewport, as with `100vh`, would make the frame grow without end.
    const growth = innerHeight - last.viewport;
    const followsFrame = growth > 0 && content > innerHeight && content - last.content >= growth;
    const isUnchanged = content === last.content && reported >= 0;
    last = { content, viewport: innerHeight };
    if (followsFrame || isUnchanged) return;
    reported = content;
    report(content);
  };
  new ResizeObserver(measure).observe(root);
  // A frame with no height is not rendered, and so its resize observer is silent.
  new MutationObserver(measure).observe(root, { childList: true, subtree: true });
  measure();
}
