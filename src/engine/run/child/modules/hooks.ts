// Module hooks that give Node the post's JavaScript, and resolve imports as the compiler does.
// They serve both of Node's hook APIs, so `next` returns either a value or a promise.

import { readFileSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { packageHolding } from "../../../dependencies/packages.ts";
import { jsonModuleOf } from "../../json-module.ts";
import type { RunPlan } from "../../types.ts";
import type { SendFrame } from "../channel.ts";
import { facadeOf, facadeSource, facadeUrl } from "./facade.ts";
import { findAsBundler } from "./find-as-bundler.ts";
import { resolutionReporter } from "./resolutions.ts";

type Awaitable<T> = T | Promise<T>;
type Next<Context, Output> = (target: string, context: Context) => Awaitable<Output>;

export interface ModuleHooks {
  resolve(
    specifier: string,
    context: ResolveHookContext,
    next: Next<ResolveHookContext, ResolveFnOutput>,
  ): Awaitable<ResolveFnOutput>;
  load(url: string, context: LoadHookContext, next: Next<LoadHookContext, LoadFnOutput>): Awaitable<LoadFnOutput>;
}

const pathOf = (url: string | undefined): string => (url?.startsWith("file:") ? fileURLToPath(url) : "");
const isRequire = ({ conditions }: { conditions?: Iterable<string> }): boolean =>
  [...(conditions ?? [])].includes("require");
const own = <T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

export function moduleHooks(plan: RunPlan, send: SendFrame): ModuleHooks {
  const { now } = Date;
  const report = resolutionReporter(send);

  const find: ModuleHooks["resolve"] = (specifier, context, next) => {
    const parent = pathOf(context.parentURL);
    const known = pathOf(specifier) === plan.entry ? plan.entry : own(plan.resolutions[parent], specifier);
    if (known && !/\.d\.[cm]?ts$/.test(known)) return { url: pathToFileURL(known).href, shortCircuit: true };
    return recover(
      () => next(specifier, context),
      (thrown) => {
        const path = parent && findAsBundler(specifier, parent, known);
        if (!path) {
          report(specifier, parent, undefined);
          throw thrown;
        }
        return next(pathToFileURL(path).href, context);
      },
    );
  };

  return {
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      // A facade imports its module by a URL that is already resolved.
      if (facadeOf(context.parentURL ?? "")) return { url: specifier, shortCircuit: true };
      const importer = plan.modules[pathOf(context.parentURL)];
      return andThen(find(specifier, context, next), (found) => {
        const path = pathOf(found.url);
        // The compiler has told of what it resolved.
        const isKnown = own(plan.resolutions[pathOf(context.parentURL)], specifier) === path;
        if (path && !isKnown && path !== plan.entry) report(specifier, pathOf(context.parentURL), path);
        if (importer && /\/node_modules\/.*\.m?js$/.test(found.url)) send({ type: "package", url: found.url });
        const mayBeCommonJs = plan.modules[path]?.isCommonJs ?? (/\.c?js$/.test(path) && found.format !== "module");
        if (!importer || !mayBeCommonJs) return found;
        const names = own(importer.imports, specifier) ?? [];
        const url = facadeUrl({ url: found.url, specifier, names, unwrapsDefault: importer.unwrapsDefault });
        return { url, shortCircuit: true };
      });
    },

    load(url, context, next) {
      const path = pathOf(url);
      const module = (source: string): LoadFnOutput => ({ format: "module", source, shortCircuit: true });
      const facade = facadeOf(url);
      if (facade && plan.modules[path]) return module(facadeSource(facade, true));
      // Whether a `.js` file is CommonJS may depend on its syntax, which Node looks at only now.
      if (facade)
        return andThen(next(facade.url, context), ({ format }) => module(facadeSource(facade, format === "commonjs")));
      const code = plan.modules[path]?.code;
      if (code !== undefined) return module(code);
      if (path && !packageHolding(path)) send({ type: "read", path, at: now() });
      return path.endsWith(".json") && !isRequire(context)
        ? module(jsonModuleOf(readFileSync(path, "utf8"), path))
        : next(url, context);
    },
  };
}

function andThen<T, U>(value: Awaitable<T>, use: (value: T) => U): Awaitable<U> {
  return value instanceof Promise ? value.then(use) : use(value);
}

function recover<T>(attempt: () => Awaitable<T>, fallback: (thrown: unknown) => Awaitable<T>): Awaitable<T> {
  try {
    const value = attempt();
    return value instanceof Promise ? value.catch(fallback) : value;
  } catch (thrown) {
    return fallback(thrown);
  }
}
