/*** raw
---
layout: post
title: Plot
---
***/

/**
A chart is drawn while the post is built.
*/

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const { document } = parseHTML("<html></html>");
const tides = Array.from({ length: 48 }, (_, hour) => ({ hour, metres: 2 * Math.sin(hour / 2) }));
const chart = Plot.plot({
  document,
  y: { grid: true },
  marks: [Plot.ruleY([0]), Plot.lineY(tides, { x: "hour", y: "metres" })],
});
/*** include-html: chart ***/
