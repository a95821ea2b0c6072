// Starts code in a frame with an opaque origin, from which it cannot reach the page, its storage or its cookies.
import type { SandboxMessage } from "./sandbox/messages.ts";

export interface FrameSetup {
  /** The script that receives the code. */
  readonly runtime: string;
  readonly style?: string;
  /** What the frame may do besides running scripts. */
  readonly allows?: string;
  readonly code: string;
  onMessage(message: SandboxMessage): void;
}

export interface Frame {
  /** The code starts once this is in the document. */
  readonly element: HTMLIFrameElement;
  stop(): void;
}

export function sandboxedFrame({ runtime, style = "", allows = "", code, onMessage }: FrameSetup): Frame {
  const element = document.createElement("iframe");
  element.setAttribute("sandbox", `allow-scripts ${allows}`.trim());
  const script = runtime.replace(/<(?=!--|\/script)/gi, "\\x3c");
  element.srcdoc = `<!doctype html><html><head><title>Demo</title><style>${style}</style><script>${script}</script></head><body></body></html>`;
  let port: MessagePort | undefined;
  // A frame loads again when a theme moves it in the document.
  element.onload = () => {
    const channel = new MessageChannel();
    port?.close();
    port = channel.port1;
    port.onmessage = ({ data }) => data && onMessage(data);
    element.contentWindow?.postMessage(code, "*", [channel.port2]);
  };
  return {
    element,
    stop() {
      port?.close();
      element.remove();
    },
  };
}
