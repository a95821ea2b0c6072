// The names that a top-level statement declares, values and types alike.

import type { Span } from "../../base/text/spans.ts";
import { textOf } from "../../base/text/spans.ts";
import type { Program } from "./code.ts";
import type { Statement } from "./statement.ts";

const TYPE_DECLARATION = /^(?:export\s+)?(?:default\s+)?(?:declare\s+)?(?:interface|type)\s+([\p{ID_Continue}$]+)/du;

export function declaredSpans(text: string, statement: Statement): readonly Span[] {
  const type = statement.kind === "linkage" ? TYPE_DECLARATION.exec(textOf(text, statement))?.indices?.[1] : undefined;
  return type ? [{ start: statement.start + type[0], end: statement.start + type[1] }] : statement.declares;
}

export const declaredNames = (text: string, statement: Statement): string[] =>
  declaredSpans(text, statement).map((span) => textOf(text, span));

export const allStatements = ({ files }: Program): Statement[] => files.flatMap(({ syntax }) => syntax.statements);
