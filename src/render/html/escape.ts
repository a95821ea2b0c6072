// An author's text as HTML text.

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const entity = (char: string): string => ENTITIES[char] ?? char;

export const escapeText = (text: string): string => text.replace(/[&<>]/g, entity);
export const escapeAttribute = (text: string): string => text.replace(/[&<>"]/g, entity);
