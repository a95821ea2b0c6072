// An author's text as text in HTML, and in the JSON inside it.

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const entity = (char: string): string => ENTITIES[char] ?? char;

export const escapeText = (text: string): string => text.replace(/[&<>]/g, entity);
export const escapeAttribute = (text: string): string => text.replace(/[&<>"]/g, entity);

/** One UTF-16 unit as an escape in a JSON string. */
export const jsonEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
