// The characters beyond ASCII that pdflatex can set with the fonts that every TeX Live has.

/** LaTeX reads these from UTF-8 by itself, and Latin Modern has them all. */
export const NATIVE =
  /[\u00a1-\u0125\u0128-\u0131\u0134-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e\u0192\u01c4-\u01d4\u0218-\u021b\u2010-\u2016\u2018-\u201a\u201c-\u201e\u2020-\u2022\u2026\u2030\u2039-\u203b\u203d\u2044\u20a1\u20a4\u20a6\u20a9\u20ab\u20ac\u20b1\u2103\u2116\u2117\u2190-\u2193\u2423\u25e6\u266a]/;

/** Each entry is one character and then its LaTeX. */
function table(entries: string): Map<string, string> {
  const pairs = entries.trim().split(/\s+/);
  return new Map(pairs.map((entry) => [entry.charAt(0), entry.slice(1)]));
}

export const MATH_SYMBOLS: ReadonlyMap<string, string> = table(String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu
  ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
  Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega Α\mathrm{A} Β\mathrm{B} Ε\mathrm{E}
  Ζ\mathrm{Z} Η\mathrm{H} Ι\mathrm{I} Κ\mathrm{K} Μ\mathrm{M} Ν\mathrm{N} Ο\mathrm{O} Ρ\mathrm{P} Τ\mathrm{T} Χ\mathrm{X}
  ←\leftarrow →\rightarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ↕\updownarrow ⇐\Leftarrow ⇒\Rightarrow ⇑\Uparrow
  ⇓\Downarrow ⇔\Leftrightarrow ↦\mapsto ↩\hookleftarrow ↪\hookrightarrow ↖\nwarrow ↗\nearrow ↘\searrow ↙\swarrow
  ⟵\longleftarrow ⟶\longrightarrow ⟷\longleftrightarrow ⟸\Longleftarrow ⟹\Longrightarrow ⟺\Longleftrightarrow
  ⇄\rightleftarrows ⇝\rightsquigarrow ➔\rightarrow ➜\rightarrow ➡\rightarrow ⬅\leftarrow ⬆\uparrow ⬇\downarrow
  ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ≅\cong ≃\simeq ∼\sim ∝\propto ≪\ll ≫\gg ≺\prec ≻\succ ≔\coloneqq
  ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ⊑\sqsubseteq ∪\cup ∩\cap ∅\varnothing ∖\setminus
  ∀\forall ∃\exists ∄\nexists ¬\neg ∧\wedge ∨\vee ⊤\top ⊥\bot ⊢\vdash ⊣\dashv ⊨\vDash ∴\therefore ∵\because
  ±\pm ∓\mp ×\times ÷\div ·\cdot ⋅\cdot ∗\ast ∘\circ ∙\bullet ⊕\oplus ⊗\otimes −- ∣\mid ∥\parallel ∠\angle √\surd
  ∞\infty ∂\partial ∇\nabla ∑\sum ∏\prod ∫\int ∮\oint ′\prime …\ldots ⋯\cdots ⋮\vdots ⋱\ddots
  ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ℓ\ell ℏ\hbar ℵ\aleph
  ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C}
  □\square ☐\square ☒\boxtimes △\triangle ▶\blacktriangleright ◀\blacktriangleleft ○\bigcirc ◇\lozenge
  ♠\spadesuit ♡\heartsuit ♢\diamondsuit ♣\clubsuit ♭\flat ♯\sharp
`);

export const TEXT_SYMBOLS: ReadonlyMap<string, string> = table(String.raw`
  ™\texttrademark{} ✓\ding{51} ✔\ding{52} ✅\ding{52} ✕\ding{53} ✖\ding{54} ✗\ding{55} ✘\ding{56} ❌\ding{54}
  ★\ding{72} ⭐\ding{72} ☆\ding{73} ♥\ding{170} ❤\ding{164} ●\ding{108} ■\ding{110} ▲\ding{115} ▼\ding{116} ◆\ding{117}
  █\tsbshade{100} ▓\tsbshade{70} ▒\tsbshade{45} ░\tsbshade{20}
`);

/** Which arms each box-drawing character has: left, right, up and down. `console.table` prints these. */
export const BOX_ARMS: ReadonlyMap<string, string> = table(`
  ─1100 │0011 ┌0101 ┐1001 └0110 ┘1010 ├0111 ┤1011 ┬1101 ┴1110 ┼1111 ╭0101 ╮1001 ╰0110 ╯1010
  ━1100 ┃0011 ┏0101 ┓1001 ┗0110 ┛1010 ═1100 ║0011 ╔0101 ╗1001 ╚0110 ╝1010 ╠0111 ╣1011 ╦1101 ╩1110 ╬1111
`);

/** The commands that put each combining mark on a letter. */
export const ACCENTS: ReadonlyMap<string, string> = table(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0326c \u0327c \u0328k \u0331b",
);
