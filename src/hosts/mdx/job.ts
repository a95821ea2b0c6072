// What the remark plugin hands to its loader. It travels in the import itself, so that it is cached with the page.

import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Page } from "../site/page.ts";
import type { SiteOptions } from "../site/site-options.ts";
import type { Framework } from "./framework.ts";

export interface Job {
  readonly page: Page;
  /** The hash of the text that the fences came from. */
  readonly source: string;
  readonly framework: Framework;
  readonly options: SiteOptions;
}

export const packJob = (job: Job): string => deflateRawSync(JSON.stringify(job)).toString("base64url");

export const unpackJob = (packed: string): Job => JSON.parse(String(inflateRawSync(Buffer.from(packed, "base64url"))));
