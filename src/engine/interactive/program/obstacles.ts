// Looks up why a browser cannot have an import, and says so.
import type { ImportedName } from "./dependencies.ts";
import { isNodeModule, onlyNodeHas } from "./node-modules.ts";
import type { Obstacle } from "./select.ts";
import type { StoredModules } from "./stored.ts";

export function obstacleIn(known: StoredModules["specifiers"], { specifier, name }: ImportedName): string | undefined {
  if (!Object.hasOwn(known, specifier))
    return isNodeModule(specifier) ? onlyNodeHas(specifier) : "the post does not import it";
  const { reason, names } = known[specifier] ?? {};
  return names?.includes(name) ? undefined : reason;
}

/** A clause such as "needs `./files.ts`, and only Node has `node:fs`". */
export const describeObstacle = ({ subject, reason }: Obstacle): string =>
  reason === onlyNodeHas(subject) ? `needs \`${subject}\`, which only Node has` : `needs \`${subject}\`, and ${reason}`;
