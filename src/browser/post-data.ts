// The old path, until test/support/blog.ts imports the new one.
export { numberNames } from "./reader/post-data.ts";
