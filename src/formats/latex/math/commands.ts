// The TeX that is known to mean the same to pdflatex as it does to the MathML renderer.
import { MATH_SYMBOLS } from "../characters.ts";

const commands = (names: string): string[] =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `\\${name}`);

/** These may be followed by `\limits`. */
export const OPERATORS: ReadonlySet<string> = new Set(
  commands(`sum prod coprod int iint iiint oint bigcup bigcap bigvee bigwedge bigoplus bigotimes bigodot biguplus bigsqcup
  lim limsup liminf max min sup inf det gcd Pr arg deg dim exp hom ker lg ln log
  sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan`),
);

export const DELIMITERS: ReadonlySet<string> = new Set([
  ..."()[]|/.<>",
  ...commands(
    "{ } | langle rangle lfloor rfloor lceil rceil lvert rvert lVert rVert vert Vert lbrace rbrace lbrack rbrack backslash uparrow downarrow",
  ),
]);

/** These are followed by a delimiter. */
export const SIZERS: ReadonlySet<string> = new Set(
  commands("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm"),
);

export const SYMBOLS: ReadonlySet<string> = new Set([
  ...OPERATORS,
  ...DELIMITERS,
  ...[...MATH_SYMBOLS.values()].filter((latex) => /^\\\w+$/.test(latex)),
  ...commands(`, ; : ! % & # _ $ quad qquad enspace thinspace displaystyle textstyle scriptstyle scriptscriptstyle
  to gets le ge ne iff implies impliedby land lor lnot not colon bmod dots dotsc dotsb emptyset star dagger ddagger diamond
  odot ominus oslash uplus sqcap sqcup sqsupseteq subsetneq supsetneq nsubseteq preceq succeq doteq asymp perp models
  leqslant geqslant lesssim gtrsim nleq ngeq nmid nsim ncong triangleq triangleleft triangleright bowtie ltimes rtimes
  longmapsto leadsto twoheadrightarrow rightarrowtail rightleftharpoons leftrightarrows nrightarrow nRightarrow
  Re Im wp imath jmath varkappa complement blacksquare checkmark natural Box Vdash nvdash multimap`),
]);

/** Maps each command to its number of arguments. */
export const ARITIES: ReadonlyMap<string, number> = new Map([
  ...commands(`sqrt hat widehat bar tilde widetilde vec dot ddot acute grave breve check mathring overline underline
  overbrace underbrace overrightarrow overleftarrow xrightarrow xleftarrow boxed phantom hphantom vphantom pmod mod
  mathrm mathit mathbf mathsf mathtt mathbb mathcal mathfrak boldsymbol mathop mathbin mathrel mathord mathopen mathclose
  operatorname`).map((name) => [name, 1] as const),
  ...commands("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel").map((name) => [name, 2] as const),
]);

export const TAKE_OPTION: ReadonlySet<string> = new Set(commands("sqrt xrightarrow xleftarrow"));
export const TAKE_TEXT: ReadonlySet<string> = new Set(commands("text textrm textit textbf textsf texttt textnormal"));
export const COLOURS =
  /^(?:red|green|blue|cyan|magenta|yellow|black|gray|white|brown|orange|purple|teal|violet|olive|pink)$/;

/** Shorthands that the MathML renderer has and LaTeX lacks. */
export const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...Object.fromEntries([..."NZR"].map((letter) => [`\\${letter}`, `\\mathbb{${letter}}`])),
    ...{
      "\\lt": "<",
      "\\gt": ">",
      "\\bm": "\\boldsymbol",
      "\\bold": "\\mathbf",
      "\\Bbb": "\\mathbb",
      "\\mathscr": "\\mathcal",
    },
    ...{ "\\rarr": "\\to", "\\larr": "\\gets", "\\rArr": "\\Rightarrow", "\\infin": "\\infty", "\\isin": "\\in" },
    ...{ "\\argmax": "\\operatorname*{arg\\,max}", "\\argmin": "\\operatorname*{arg\\,min}", "\\degree": "{}^\\circ" },
    ...{ "\\llbracket": "[\\![", "\\rrbracket": "]\\!]", "\\nonumber": "", "\\notag": "" },
  }),
);

type Environment = readonly [name: string, columns: number];

/** The environment that each becomes inside a formula, and the most columns that it can have there. */
export const ENVIRONMENTS: ReadonlyMap<string, Environment> = new Map<string, Environment>([
  ...["matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix", "smallmatrix"].map(
    (name) => [name, [name, 100]] as const,
  ),
  ...["cases", "dcases", "rcases"].map((name) => [name, [name, 2]] as const),
  ...["aligned", "align", "align*", "split"].map((name) => [name, ["aligned", 100]] as const),
  ...["gathered", "gather", "gather*", "equation", "equation*"].map((name) => [name, ["gathered", 1]] as const),
  ["array", ["array", 0]],
]);
