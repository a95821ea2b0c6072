// Compares the type that an author wrote after `^?` with the true one. Editors write it on one line, and may cut it short.

import { escapeRegExp } from "../../../base/text/escape.ts";
import type { Tooltip } from "../../model/annotations.ts";

const DECLARATION = /^(?:\([\w ]+\) |(?:const|let|var|function|type|interface|class|enum) )/;
const ATOM = /(?:"[^"]*"|[\w$.-]+)(?:\[\])*/.source;
const SIMPLE_UNION = new RegExp(`${ATOM}(?:\\|${ATOM})+(?![\\w$<(])`, "g");

/** Layout, the style of quotes and the order of a union's members do not count. */
const canonical = (type: string): string =>
  type
    .replace(/^\((?:alias|parameter|property|method|local \w+)\) |^(?:const|let|var) /, "")
    .replaceAll("'", '"')
    .replace(/("[^"]*")|\s+/g, "$1")
    .replaceAll(";", ",")
    .replace(/,(?=\}|$)/g, "");

const sorted = (type: string): string => type.replace(SIMPLE_UNION, (union) => union.split("|").sort().join("|"));

export function agreesWith(written: string, { signature, expanded }: Tooltip): boolean {
  // A remark, such as "hover over this", claims no type.
  if (
    !DECLARATION.test(written) &&
    /^[a-z]+ (?!extends)[a-z]+(?: [a-z]|[.!?]?$)/i.test(written) &&
    !/^(?:typeof|keyof|readonly|unique) /.test(written)
  )
    return true;
  const claim = canonical(written.replace(/\s+\/\/.*/, ""));
  const isOpen =
    claim.replace(/=>/g, "").replace(/[^<({[]/g, "").length > claim.replace(/=>/g, "").replace(/[^>)}\]]/g, "").length;
  const gaps = claim.split(/\.{3}(?![\w$[])|…/);
  const pattern = new RegExp(`^${gaps.map(escapeRegExp).join(".*")}${isOpen ? "" : "$"}`, "s");
  const forms = [signature, expanded ?? signature].flatMap((whole) => {
    const bare = whole.replace(/^(?:\(alias\) )|\nimport .*$| \(\+\d+ overloads?\)$/g, "");
    return [
      whole,
      bare,
      bare.replace(/^type [^=]*= |^[^:(]*: |^\([\w ]+\) [^:(]*: /, ""),
      bare.replace(/^\(property\) [^:]*\./, ""),
    ];
  });
  return forms.map(canonical).some((form) => pattern.test(form) || sorted(form) === sorted(claim));
}
