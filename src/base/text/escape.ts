// Escapes text for HTML, XML, JSON and regular expressions.

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
const entity = (character: string): string => ESCAPES[character] ?? character;

export const escapeText = (text: string): string => (/[&<>]/.test(text) ? text.replace(/[&<>]/g, entity) : text);
export const escapeAttribute = (text: string): string => text.replace(/[&<>"]/g, entity);
/** Also safe between single quotes. */
export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, entity);
/** Leaves existing entities alone. */
export const escapeOnce = (text: string): string => text.replace(/["><']|&(?!(?:[a-zA-Z]+|#\d+);)/g, entity);
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** One UTF-16 unit as an escape in a JSON string. */
export const jsonEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
