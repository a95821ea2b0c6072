// Starts an exported deck, and ties reveal.js to the tooltips.
import Reveal from "reveal.js";
import Notes from "reveal.js/plugin/notes";
import { fitSlides, type SlideSize } from "./fit.ts";

const upright = matchMedia("(orientation: portrait)");

/** A wide slide would be too small to read on a phone that is held upright. */
const slideSize = (): SlideSize =>
  upright.matches ? { width: 640, height: 1160, smallestLine: 0.85 } : { width: 1280, height: 720, smallestLine: 0.6 };

async function start(): Promise<void> {
  fitSlides(slideSize());
  await Reveal.initialize({
    ...slideSize(),
    margin: 0.08,
    maxScale: 4,
    center: false,
    hash: true,
    rtl: document.dir === "rtl",
    slideNumber: "c/t",
    // A tooltip is placed as soon as "Go to declaration" has turned the slide, so the slide must not be moving.
    transition: "none",
    // Scroll view rebuilds the slides, which would lose what the reader's script has added to them.
    scrollActivationWidth: 0,
    pdfMaxPagesPerSlide: 1,
    plugins: [Notes],
  });
  upright.addEventListener("change", () => {
    fitSlides(slideSize());
    Reveal.configure(slideSize());
  });
  // Close any open tooltip, by simulating a press outside it.
  for (const change of ["slidechanged", "overviewshown", "paused"])
    Reveal.on(change, () => document.dispatchEvent(new PointerEvent("pointerdown")));
  document.addEventListener("tsblog:reveal", ({ target }) => {
    const slide = target instanceof Element ? target.closest("section") : null;
    if (!slide) return;
    const { h, v } = Reveal.getIndices(slide);
    Reveal.slide(h, v ?? 0);
  });
}

// Images must have their sizes before slides are measured.
addEventListener("load", start);
