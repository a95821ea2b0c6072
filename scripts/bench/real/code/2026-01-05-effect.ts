/*** raw
---
layout: post
title: Effect
---
***/

/**
An effect's type lists the ways in which it can fail.
*/

import { Data, Effect, pipe, Schedule, Schema } from "effect";

class TooHeavy extends Data.TaggedError("TooHeavy")<{ grams: number }> {}
const Parcel = Schema.Struct({ town: Schema.String, grams: Schema.Number });

const weigh = (grams: number) => (grams > 2000 ? Effect.fail(new TooHeavy({ grams })) : Effect.succeed(grams));

const send = (input: unknown) =>
  Effect.gen(function* () {
    const parcel = Schema.decodeUnknownSync(Parcel)(input);
    const grams = yield* weigh(parcel.grams);
    return `${grams} g to ${parcel.town}`;
  });

/**
Handling an error takes it out of the type.
*/

const program = pipe(
  send({ town: "Oban", grams: 2500 }),
  Effect.retry(Schedule.recurs(2)),
  Effect.catchTag("TooHeavy", (error) => Effect.succeed(`${error.grams} g is too heavy`)),
);
console.log(await Effect.runPromise(program));
/*** include-output ***/
