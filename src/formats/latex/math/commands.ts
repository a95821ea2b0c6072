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
  Re Im wp imath jmath varkappa complement blacksquare checkmark natural Box Vdash nvdash multimap
  amalg And approxeq backepsilon backprime backsim backsimeq barwedge Bbbk beth between bigtimes bigstar
  bigtriangledown bigtriangleup blacklozenge blacktriangle blacktriangledown boxdot boxminus boxplus Bumpeq bumpeq Cap
  cdotp circeq circlearrowleft circlearrowright circledast circledcirc circleddash circledR circledS Colonapprox
  colonapprox Coloneqq Colonsim colonsim Cup curlyeqprec curlyeqsucc curlyvee curlywedge curvearrowleft
  curvearrowright dag daleth dashleftarrow dashrightarrow dblcolon ddag diagdown diagup Diamond digamma divideontimes
  Doteq doteqdot dotplus dotsi dotsm dotso doublebarwedge doublecap doublecup downdownarrows downharpoonleft
  downharpoonright eqcirc Eqqcolon eqqcolon eqsim eqslantgtr eqslantless eth fallingdotseq Finv frown Game geqq ggg
  gggtr gimel gnapprox gneq gneqq gnsim gtrapprox gtrdot gtreqless gtreqqless gtrless gvertneqq hslash idotsint iiiint
  injlim intercal intop Join ldotp leftarrowtail leftharpoondown leftharpoonup leftleftarrows leftrightharpoons
  leftrightsquigarrow leftthreetimes leqq lessapprox lessdot lesseqgtr lesseqqgtr lessgtr lgroup lhd llcorner
  Lleftarrow lll llless lmoustache lnapprox lneq lneqq lnsim looparrowleft looparrowright lparen lrcorner Lsh
  lvertneqq maltese mathellipsis mathsterling mathstrut measuredangle mho ngeqq ngeqslant ngtr nleftarrow nLeftarrow
  nLeftrightarrow nleftrightarrow nleqq nleqslant nless nparallel nprec npreceq nshortmid nshortparallel nsubseteqq
  nsucc nsucceq nsupseteq nsupseteqq ntriangleleft ntrianglelefteq ntriangleright ntrianglerighteq nVDash nVdash
  nvDash owns pitchfork precapprox preccurlyeq precnapprox precneqq precnsim precsim projlim restriction rgroup rhd
  rightharpoondown rightharpoonup rightrightarrows rightthreetimes risingdotseq rmoustache rparen Rrightarrow Rsh
  shortmid shortparallel smallfrown smallint smallsetminus smallsmile smile sphericalangle sqsubset sqsupset Subset
  subseteqq subsetneqq succapprox succcurlyeq succnapprox succneqq succnsim succsim Supset supseteqq supsetneqq
  thickapprox thicksim triangledown trianglelefteq trianglerighteq twoheadleftarrow ulcorner unlhd unrhd Updownarrow
  upharpoonleft upharpoonright upuparrows urcorner varDelta varGamma varinjlim varLambda varliminf varlimsup varOmega
  varPhi varPi varprojlim varpropto varPsi varSigma varsubsetneq varsubsetneqq varsupsetneq varsupsetneqq varTheta
  vartriangle vartriangleleft vartriangleright varUpsilon varXi veebar Vvdash wr yen coloneqq updownarrow Uparrow
  Downarrow medspace thickspace negthinspace`),
  ...commands("rm bf it sf tt cal"),
]);

/** Maps each command to its number of arguments. */
export const ARITIES: ReadonlyMap<string, number> = new Map([
  ...commands(`sqrt hat widehat bar tilde widetilde vec dot ddot acute grave breve check mathring overline underline
  overbrace underbrace overrightarrow overleftarrow xrightarrow xleftarrow boxed phantom hphantom vphantom pmod mod
  mathrm mathit mathbf mathsf mathtt mathbb mathcal mathfrak boldsymbol mathop mathbin mathrel mathord mathopen mathclose
  underleftarrow underrightarrow overleftrightarrow underleftrightarrow overbracket underbracket dddot smash mathclap
  mathllap mathrlap mathpunct mathinner mathnormal pod xLeftarrow xRightarrow xleftrightarrow xLeftrightarrow xmapsto
  xhookleftarrow xhookrightarrow cancel bcancel xcancel operatorname`).map((name) => [name, 1] as const),
  ...commands("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel cancelto").map(
    (name) => [name, 2] as const,
  ),
  ["\\prescript", 3],
]);

export const TAKE_OPTION: ReadonlySet<string> = new Set(
  commands(
    "sqrt xrightarrow xleftarrow xLeftarrow xRightarrow xleftrightarrow xLeftrightarrow xmapsto xhookleftarrow xhookrightarrow smash",
  ),
);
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
  ...["cases", "dcases", "rcases", "drcases"].map((name) => [name, [name, 2]] as const),
  ...["aligned", "align", "align*", "split", "alignat", "alignat*", "alignedat"].map(
    (name) => [name, ["aligned", 100]] as const,
  ),
  ...["gathered", "gather", "gather*", "equation", "equation*", "multline", "multline*"].map(
    (name) => [name, ["gathered", 1]] as const,
  ),
  ["array", ["array", 0]],
]);

/** Each row of these may have a tag. Nested in a formula they cannot, so one with tags is written as the display itself. */
export const TAGGED = /^(?:equation|align|alignat|gather|multline)\*?$/;
