/*** raw
---
layout: post
title: "A route's parameters, read from its path"
tags: [types]
---
***/

/**
A router is given the path `/users/:id/posts/:slug`, and hands your function an object with an `id` and a `slug`.
The path already says so. With template literal types the compiler can read it too, and nobody has to say it twice.

## One segment

Start small. A segment names a parameter when it begins with a colon, and `infer` captures the rest:
*/

type NameIn<Segment> = Segment extends `:${infer Name}` ? Name : never;

type Named = NameIn<":id">;
//   ^?
type Fixed = NameIn<"users">;
//   ^?

/**
`never` is the right answer for a fixed segment, because it is the empty union: joined with anything, it vanishes.

## The whole path

When a pattern has two `infer`s with text between them, the first takes as little as it can. So this splits a path
at its first slash, and recursion does the rest:
*/

type NamesIn<Path> = Path extends `${infer Head}/${infer Tail}`
  ? NameIn<Head> | NamesIn<Tail>
  : NameIn<Path>;

type Params<Path> = { [Name in NamesIn<Path>]: string };

type PostParams = Params<"/users/:id/posts/:slug">;
//   ^?

/**
## Putting it to work

The function needs `Path extends string`. Without that bound, the argument would widen to `string` and there would
be nothing left to read.
*/

/** Gives the parameters of `url`, or nothing when it does not fit `path`. */
function match<Path extends string>(path: Path, url: string) {
  const wanted = path.split("/");
  const given = url.split("/");
  if (wanted.length !== given.length) return undefined;
  const params: Record<string, string> = {};
  for (const [index, segment] of wanted.entries()) {
    if (segment.startsWith(":")) params[segment.slice(1)] = given[index];
    else if (segment !== given[index]) return undefined;
  }
  return params as Params<Path>;
}

const found = match("/users/:id/posts/:slug", "/users/7/posts/hello");
found?.slug; //=> "hello"

/**
A typo is now caught where it is made:
*/

// @ts-expect-error
found?.slgu;

/**
## What the types do not know

Look at the `as` in `match`. The loop and the type are two programs that do the same job, and the compiler cannot
prove that they agree. That one cast is the price, so keep it in one small function and test that function.

The other limit is a path that is only known at run time. It has no parameters that the compiler can name:
*/

type Unknown = Params<string>;
//   ^?

/**
An empty object type is safe, since every read from it is an error, but it is not much use. If your routes come from
a file, add a first branch to `NamesIn`, `string extends Path ? string : …`, and callers get a plain dictionary.
*/
