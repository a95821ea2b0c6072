// Jekyll's filters that convert content or depend on the site's configuration.

import { escapeAttribute } from "../../../base/text/escape.ts";
import { toJson } from "../../ruby/json.ts";
import { absoluteUrl, relativeUrl } from "../../ruby/urls.ts";
import { inspect, isNil, LazyObject, toText } from "../../ruby/values.ts";
import type { Filters } from "../host.ts";

const urlOf = (input: unknown): string => toText(input instanceof LazyObject ? input.get("url") : input);

export const SITE_FILTERS: Filters = {
  relative_url(input) {
    return isNil(input) ? input : relativeUrl(this.host.config, urlOf(input));
  },
  absolute_url(input) {
    return isNil(input) ? input : absoluteUrl(this.host.config, urlOf(input));
  },
  markdownify(input) {
    return this.host.markdownify(toText(input));
  },
  smartify(input) {
    return this.host.smartify(toText(input));
  },
  scssify(input) {
    return this.host.sassify(toText(input), "scss");
  },
  sassify(input) {
    return this.host.sassify(toText(input), "indented");
  },
  strip_index: (input) => toText(input).replace(/\/index\.html?$/, "/") || undefined,
  jsonify: (input) => toJson(input),
  inspect: (input) => escapeAttribute(inspect(input)),
};
