// Starts an exported deck, and ties reveal.js to the tooltips, to slides that scroll and to the speaker's view.
import Reveal from "reveal.js";
import Notes from "reveal.js/plugin/notes";
import { fitSlides, type SlideSize } from "./fit.ts";
import { markWhatIsHidden, scrollsSlide } from "./scrolling.ts";
import { isInSpeakerView, SpeakerLink } from "./speaker-link.ts";

const portrait = matchMedia("(orientation: portrait)");
/** The speaker's view has frames of any shape, and shows in them what the audience sees. */
let isUpright = portrait.matches && !isInSpeakerView;

/** A wide slide would be too small to read on a phone that is held upright. */
const slideSize = (): SlideSize =>
  isUpright ? { width: 640, height: 1160, smallestLine: 0.85 } : { width: 1280, height: 720, smallestLine: 0.6 };

function fit(): void {
  document.querySelector(".reveal")?.classList.toggle("tsb-upright", isUpright);
  fitSlides(slideSize());
}

function turnUpright(is: boolean): void {
  isUpright = is;
  fit();
  Reveal.configure(slideSize());
}

async function start(): Promise<void> {
  fit();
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
    // Unlike a listener, this also sees the keys that the speaker's view passes on.
    keyboardCondition: (event: KeyboardEvent) => !scrollsSlide(event),
    plugins: [Notes],
  });
  const link = new SpeakerLink(() => isUpright, turnUpright);
  portrait.addEventListener("change", () => {
    if (isInSpeakerView) return;
    turnUpright(portrait.matches);
    link.shareLayout();
  });
  markWhatIsHidden();
  document.addEventListener("toggle", ({ target }) => target instanceof HTMLDetailsElement && fit(), true);
  // Close any open tooltip, by simulating a press outside it.
  for (const change of ["slidechanged", "overviewshown", "paused"])
    Reveal.on(change, () => document.dispatchEvent(new PointerEvent("pointerdown")));
  document.addEventListener("tsblog:reveal", ({ target }) => {
    if (!(target instanceof Element)) return;
    const slide = target.closest("section");
    if (!slide) return;
    const { h, v } = Reveal.getIndices(slide);
    Reveal.slide(h, v ?? 0);
    while (target.closest(".fragment:not(.visible)") && Reveal.nextFragment());
  });
}

// Images must have their sizes before slides are measured.
addEventListener("load", start);
