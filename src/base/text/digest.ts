// The hash used in trailers, file names and ids. Blogs store it, so it must never change.
import { hash } from "node:crypto";

export const digest = (content: string | Uint8Array): string => hash("sha256", content).slice(0, 12);
