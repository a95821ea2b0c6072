/*** raw
---
layout: post
title: Hello, types
tags: [typescript]
---
***/

/**
This post is a TypeScript file in `code/`. Its comments are **Markdown**, and its code is type-checked and run
before it is published. Hover over any name below to see its type.
*/

interface Planet {
  name: string;
  /** How many natural satellites it has. */
  moons: number;
}

const planets: Planet[] = [
  { name: "Venus", moons: 0 },
  { name: "Earth", moons: 1 },
  { name: "Mars", moons: 2 },
];

/**
## Real output

What the code prints goes into the post, and so does the value before a `//=>`.
*/

for (const { name, moons } of planets) console.log(`${name}: ${moons}`);
/*** include-output ***/

const total = planets.reduce((sum, planet) => sum + planet.moons, 0); //=>

/**
## Real errors

A type error stops the build, unless the post expects it. Then readers see what the compiler says.
*/

// @ts-expect-error
const jupiter: Planet = { name: "Jupiter", moons: "many" };

/**
Start your own post with `npx tsblog new "Its title"`, delete this one, and put the blog online with
`npx tsblog publish`.
*/
