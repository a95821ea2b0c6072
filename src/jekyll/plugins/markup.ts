// Writes the elements that plugins put into feeds, sitemaps and page heads.

import { escapeAttribute } from "../../base/text/escape.ts";
import { localTime } from "../liquid/filters/dates.ts";
import { xmlschema } from "../ruby/strftime.ts";
import type { Zone } from "../ruby/time.ts";
import { type Data, isTruthy, toText } from "../ruby/values.ts";

export const JEKYLL_VERSION = "3.10.0";

/** Leaves out the attributes that have no value. */
export const attributes = (values: Data): string =>
  Object.entries(values)
    .filter(([, value]) => isTruthy(value))
    .map(([name, value]) => ` ${name}="${escapeAttribute(toText(value))}"`)
    .join("");

export const emptyElement = (name: string, values: Data): string => `<${name}${attributes(values)} />`;

/** Returns an empty string when there is no text. */
export const textElement = (name: string, text: unknown, values: Data = {}): string =>
  isTruthy(text) ? `<${name}${attributes(values)}>${escapeAttribute(toText(text))}</${name}>` : "";

export const timestamp = (date: unknown, zone: Zone): string | undefined =>
  date ? xmlschema(localTime(date, zone)) : undefined;

export const stylesheetInstruction = (type: string, href: string): string =>
  `<?xml-stylesheet${attributes({ type, href })}?>`;
