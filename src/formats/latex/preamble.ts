// The packages, colours and commands of an exported document. All that it defines has `tsb` in its name.

/** Those of a post in the light scheme. The first nine are named after the kinds of token. */
const COLOURS: Readonly<Record<string, string>> = {
  ...{
    k: "A31D6B",
    s: "14652F",
    c: "566070",
    n: "92420A",
    f: "6237BD",
    t: "0A6070",
    v: "1D4FA8",
    i: "14652F",
    d: "B01A24",
  },
  ...{
    text: "1F2530",
    ground: "F4F5F8",
    muted: "566070",
    accent: "1A56C4",
    good: "14652F",
    bad: "B01A24",
    warning: "7A5000",
  },
};

export const PREAMBLE = String.raw`\documentclass[11pt,a4paper]{article} % Written by tsblog
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[hmargin=25mm,vmargin=27mm]{geometry}
\usepackage{amsmath,amssymb,mathtools,pifont}
\usepackage{array,booktabs,longtable,graphicx,xcolor,parskip}
\usepackage[colorlinks,allcolors=tsbaccent,hyperfootnotes=false,bookmarksdepth=3,psdextra]{hyperref}
\usepackage{bookmark}
${Object.entries(COLOURS)
  .map(([name, value]) => `\\definecolor{tsb${name}}{HTML}{${value}}`)
  .join("\n")}
\setcounter{secnumdepth}{0}
\setcounter{MaxMatrixCols}{100}
\setlength{\emergencystretch}{4em}
\setlength{\skip\footins}{2\bigskipamount}
\raggedbottom
\makeatletter

% Code is set a line at a time, as ordinary text, so that it can go anywhere and break across pages.
\newlength{\tsbgutter}
\newenvironment{tsblisting}[2]% the colour of the bar at its side; how many digits its line numbers have
  {\par\addvspace{\smallskipamount}\vskip\parskip\small\ttfamily\upshape\mdseries\def\tsbbar{#1}%
   \setlength{\tsbgutter}{\dimexpr.5em*#2+1.2em\relax}%
   \parskip=0pt\fboxsep=0pt\lineskiplimit=\maxdimen\lineskip=-.3pt\relax}
  {\par\addvspace{\smallskipamount}}
\newcommand{\tsbrow}[2]{\noindent\colorbox{#1}{{\color{\tsbbar}\vrule width1.5pt}\makebox[\dimexpr\linewidth-1.5pt][l]{#2}}\par}
\newcommand{\tsbpad}[1]{\tsbrow{#1}{\rule{0pt}{5pt}}}
\newcommand{\tsbline}[3]{\tsbrow{#1}{% ground, number, text
  \makebox[\tsbgutter][r]{\textcolor{tsbmuted}{\scriptsize#2}\hspace{.9em}}%
  \parbox[t]{\dimexpr\linewidth-\tsbgutter-6pt}{\raggedright\hangindent=2em\strut\textcolor{tsbtext}{#3}\strut}}}

\DeclareRobustCommand{\tsbbreak}{\ifmmode\else\nobreak\hskip0pt plus 1fil\penalty200\hskip0pt plus -1fil\relax\fi}
\DeclareRobustCommand{\tsbunder}[2]{\leavevmode{\sbox0{#2}\rlap{\textcolor{#1}{\rule[-2.5pt]{\wd0}{.7pt}}}\box0}}
\DeclareRobustCommand{\tsbstrike}[1]{\leavevmode{\sbox0{#1}\rlap{\rule[.5ex]{\wd0}{.4pt}}\box0}}
\DeclareRobustCommand{\tsbshade}[1]{\textcolor{.!#1}{\rule[-.2em]{.5em}{.95em}}}
\DeclareRobustCommand{\tsbarms}[4]{\makebox[.5em][l]{% left, right, up, down
  \if1#1\rlap{\rule[.25em]{.27em}{.4pt}}\fi\hspace{.23em}\if1#2\rlap{\rule[.25em]{.27em}{.4pt}}\fi
  \if1#3\rlap{\vrule width.4pt height\ht\strutbox depth-.25em}\fi
  \if1#4\rlap{\vrule width.4pt height.28em depth\dp\strutbox}\fi}}
\DeclareRobustCommand{\tsbmissing}[1]{\tsbbreak{\fboxsep=1pt\fbox{\normalfont\ttfamily\scriptsize U+#1}}\tsbbreak}
\DeclareRobustCommand{\tsbsubstitute}[1]{\textcolor{tsbmuted}{\textsf{[#1]}}}
\pdfstringdefDisableCommands{\def\tsbbreak{}\def\tsbmissing#1{[U+#1]}\def\tsbarms#1#2#3#4{}\def\tsbshade#1{}}

% An image at its own width, or at the one given, but never larger than the page has room for.
\newcommand{\tsbimage}[2][\Gin@nat@width]{\leavevmode{\def\tsbwidth{\ifdim#1>\linewidth\linewidth\else#1\fi}%
  \includegraphics[width=\tsbwidth,height=.75\textheight,keepaspectratio]{#2}}}
% A formula that is wider than the line is scaled down to it.
\newcommand{\tsbdisplay}[1]{\[\sbox0{$\displaystyle#1$}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\box0}\else\box0\fi\]}
\makeatother`;
