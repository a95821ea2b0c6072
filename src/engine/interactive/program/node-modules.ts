// Tells Node's own modules from packages. The list is fixed, so that a post does not depend on the version of Node.

const WITHOUT_PREFIX = new Set(
  (
    "assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain " +
    "events fs http http2 https inspector module net os path perf_hooks process punycode querystring readline repl " +
    "stream string_decoder timers tls tty url util v8 vm wasi worker_threads zlib"
  ).split(" "),
);

export const isNodeModule = (specifier: string): boolean =>
  specifier.startsWith("node:") || WITHOUT_PREFIX.has(specifier.replace(/\/.*/, ""));

export const onlyNodeHas = (name: string): string => `only Node has \`${name}\``;
