// Runs sliced code inside a sandbox.
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import { hideInserted } from "./inserted.ts";

/** What sliced code calls. Published bundles rely on these names. */
export interface SliceHooks {
  /** The block itself starts here. */
  begin(): void;
  /** These two surround the statements that were taken from an earlier demo. */
  enterDemo?(): void;
  leaveDemo?(): void;
  /** Each turn of a loop calls this, in a demo that the reader has edited. */
  guard?(): void;
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

export const evaluate = async (code: string, hooks: object): Promise<void> => {
  hideInserted();
  return new AsyncFunction(SANDBOX, `"use strict";${code}`)(hooks);
};

/** The page sends one message to a sandbox: the code, with the port on which to answer. */
export function whenStarted(start: (code: string, port: MessagePort) => void): void {
  const listen = (event: MessageEvent): void => {
    const [port] = event.ports;
    // Other frames of the page can post to this one too.
    if (!port || (event.source && event.source !== parent)) return;
    event.stopImmediatePropagation();
    removeEventListener("message", listen);
    start(event.data, port);
  };
  addEventListener("message", listen);
}
