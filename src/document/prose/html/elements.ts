// The names of HTML's elements, by how they are written.

const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** These have no end tag. */
export const VOID = names("area base br col embed hr img input link meta param source track wbr");
/** These may leave their end tag out. */
export const OPTIONAL_END = names(
  "body caption colgroup dd dt head html li optgroup option p rb rp rt rtc tbody td tfoot th thead tr",
);
/** No tags are read inside these. */
export const RAW_TEXT = names("script style textarea");
/** Any name is allowed inside these. */
export const FOREIGN = names("svg math");

const OTHERS =
  names(`a abbr acronym address article aside audio b bdi bdo big blink blockquote button canvas center cite
  code data datalist del details dfn dialog dir div dl em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6
  header hgroup i iframe ins kbd label legend main map mark marquee menu meter nav nobr noscript object ol output picture
  pre progress q ruby s samp search section select slot small span strike strong sub summary sup table template time
  title tt u ul var video`);

/** `name` is in lower case. */
export const isStandardElement = (name: string): boolean =>
  [OTHERS, VOID, OPTIONAL_END, RAW_TEXT, FOREIGN].some((set) => set.has(name));

/** A custom element has a dash in its name, and one from an XML namespace has a colon. */
export const isElementName = (name: string): boolean => isStandardElement(name) || /[-:]/.test(name);
