interface Schema {
  parse(input: unknown): unknown;
}

/** How many properties one parse reads from `input`. */
export function readsOf(schema: Schema, input: object) {
  let reads = 0;
  const watched = new Proxy(input, {
    get(target, key) {
      reads++;
      return Reflect.get(target, key);
    },
  });
  schema.parse(watched);
  return reads;
}
