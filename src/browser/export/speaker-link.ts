// Keeps the audience's window and the frames of the speaker's view alike in what reveal.js does not share: the layout,
// how far a slide has scrolled, and which `details` are open.

interface PartState {
  /** Among the deck's parts. */
  readonly index: number;
  readonly top: number;
  readonly left: number;
  readonly isOpen: boolean;
}

type Message =
  | { readonly tsblog: "hello" }
  | { readonly tsblog: "layout"; readonly isUpright: boolean }
  | ({ readonly tsblog: "part" } & PartState);

export const isInSpeakerView = new URLSearchParams(location.search).has("receiver");
/** The other frame shows the slide to come, and only needs the layout. */
const showsCurrentSlide = !isInSpeakerView || location.search.includes("postMessageEvents=true");

const parts = (): Element[] => [...document.querySelectorAll(".tsb-slide, .tsb-slide :is(pre, details)")];
const stateOf = (part: Element): PartState => ({
  index: parts().indexOf(part),
  top: part.scrollTop,
  left: part.scrollLeft,
  isOpen: part.hasAttribute("open"),
});

export class SpeakerLink {
  readonly #peers = new Set<Window>();
  /** What the other side knows of each part, so that a change is not sent back to where it came from. */
  readonly #shared = new WeakMap<Element, string>();
  readonly #isUpright: () => boolean;

  constructor(isUpright: () => boolean, turnUpright: (isUpright: boolean) => void) {
    this.#isUpright = isUpright;
    if (isInSpeakerView && parent.opener) this.#peers.add(parent.opener);
    addEventListener("message", ({ data, source }: MessageEvent<Message | undefined>) => {
      const sender = source as Window | null;
      if (!data?.tsblog || !sender || !(this.#peers.has(sender) || sender.parent?.opener === window)) return;
      if (data.tsblog === "layout") turnUpright(data.isUpright);
      else if (data.tsblog === "part") this.#apply(data);
      else {
        this.#peers.add(sender);
        this.shareLayout();
        for (const part of parts()) if (part.scrollTop || part.matches("details")) this.#share(part);
      }
    });
    const onChange = ({ target }: Event): void => {
      if (target instanceof Element && this.#shared.get(target) !== JSON.stringify(stateOf(target)))
        this.#share(target);
    };
    if (showsCurrentSlide) for (const type of ["scroll", "toggle"]) document.addEventListener(type, onChange, true);
    this.#send({ tsblog: "hello" });
  }

  shareLayout(): void {
    this.#send({ tsblog: "layout", isUpright: this.#isUpright() });
  }

  #send(message: Message): void {
    // A deck that is opened from a file has no origin to name.
    for (const peer of this.#peers) peer.postMessage(message, "*");
  }

  #share(part: Element): void {
    const state = stateOf(part);
    this.#shared.set(part, JSON.stringify(state));
    this.#send({ tsblog: "part", ...state });
  }

  #apply({ index, top, left, isOpen }: PartState): void {
    const part = parts()[index];
    if (!part || !showsCurrentSlide) return;
    part.toggleAttribute("open", isOpen);
    part.scrollTo({ top, left, behavior: "instant" });
    this.#shared.set(part, JSON.stringify(stateOf(part)));
  }
}
