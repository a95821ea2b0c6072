// String operations with Ruby's and Jekyll's results: white space and slugs.

// Ruby's white space is ASCII only: a no-break space stays.
const SPACES = /[ \t-\r]+/g;
export const lstrip = (text: string): string => text.replace(/^[ \t-\r]+/, "");

export function rstrip(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\n\v\f\r\0".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export const strip = (text: string): string => lstrip(rstrip(text));
export const words = (text: string): string[] => text.split(SPACES).filter(Boolean);
export const normalizeWhitespace = (text: string): string => strip(text.replace(SPACES, " "));
export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

export function stripHtml(html: string): string {
  return html.replace(/<script.*?<\/script>|<!--.*?-->|<style.*?<\/style>/gs, "").replace(/<[^>]*>/g, "");
}

const NOT_IN_SLUG: Readonly<Record<string, RegExp>> = {
  raw: SPACES,
  default: /[^\p{M}\p{L}\p{Nd}]+/gu,
  pretty: /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu,
  ascii: /[^A-Za-z0-9]+/g,
  latin: /[^A-Za-z0-9]+/g,
};
const LIGATURES: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  þ: "th",
  ı: "i",
};

export function slugify(text: string, mode = "default", keepCase = false): string {
  let slug = keepCase ? text : text.toLowerCase();
  if (mode === "latin") {
    slug = slug
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .replace(/./g, (letter) => LIGATURES[letter] ?? letter);
  }
  const unwanted = Object.hasOwn(NOT_IN_SLUG, mode) ? NOT_IN_SLUG[mode] : undefined;
  return unwanted ? slug.replace(unwanted, "-").replace(/^-|-$/g, "") : slug;
}
