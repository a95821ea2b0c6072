/** The posts that are waiting to be finished. */
export const drafts = [
  { title: "Variance, gently", words: 2100, tags: ["types"] },
  { title: "One weird tuple", words: 480 },
];
