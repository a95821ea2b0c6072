/*** raw
---
layout: post
title: Drizzle and Kysely
---
***/

/**
Two query builders write the same join.
*/

import { and, desc, eq, gt } from "drizzle-orm";
import { integer, pgTable, QueryBuilder, serial, text, timestamp } from "drizzle-orm/pg-core";
import { DummyDriver, type Generated, Kysely, PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler } from "kysely";

const depots = pgTable("depots", { id: serial().primaryKey(), town: text().notNull() });
const parcels = pgTable("parcels", {
  id: serial().primaryKey(),
  depot: integer().references(() => depots.id),
  grams: integer().notNull(),
  sent: timestamp().defaultNow(),
});

const heavy = new QueryBuilder()
  .select({ town: depots.town, grams: parcels.grams })
  .from(parcels)
  .innerJoin(depots, eq(parcels.depot, depots.id))
  .where(and(gt(parcels.grams, 2000), eq(depots.town, "Oban")))
  .orderBy(desc(parcels.sent));
console.log(heavy.toSQL().sql);
/*** include-output ***/

/**
Kysely starts from an interface.
*/

interface Database {
  depots: { id: Generated<number>; town: string };
  parcels: { id: Generated<number>; depot: number; grams: number };
}
const db = new Kysely<Database>({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (instance) => new PostgresIntrospector(instance),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});
const query = db
  .selectFrom("parcels")
  .innerJoin("depots", "depots.id", "parcels.depot")
  .select(["depots.town", "parcels.grams"])
  .where("parcels.grams", ">", 2000);
console.log(query.compile().sql);
/*** include-output ***/
