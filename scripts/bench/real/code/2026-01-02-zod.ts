/*** raw
---
layout: post
title: Zod
---
***/

/**
A schema gives a type and a parser.
*/

import { z } from "zod";

const Parcel = z.object({
  id: z.uuid(),
  grams: z.number().int().positive(),
  route: z.array(z.enum(["air", "rail", "road"])).min(1),
  note: z.string().trim().max(80).optional(),
});
type Parcel = z.infer<typeof Parcel>;

/**
Bad input comes back as a list of issues.
*/

const parsed = Parcel.safeParse({ id: "7", grams: -1, route: [] });
const heavy = (parcel: Parcel) => parcel.grams > 2000;
console.log(parsed.success ? heavy(parsed.data) : parsed.error.issues.map((issue) => issue.path.join(".")));
/*** include-output ***/
