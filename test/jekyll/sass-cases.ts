// Stylesheets on which Ruby Sass 3.7 and Dart Sass differ, or might be thought to. The oracle gives their verdicts.
const lines = (text) => text.trim().split("\n");

export const VALUES = lines(String.raw`
clamp(1rem, 2vw + 1rem, 3rem)
clamp(1rem, calc(2vw + 1rem), 3rem)
clamp(1rem, 2.5vw, $size * 2)
clamp(1rem, 1rem + 2px, 3rem)
clamp(1rem, #{"2vw + 1rem"}, 3rem)
clamp(1rem, 100vw / $size, 3rem)
min(100%, 500px)
min(100% - 2rem, 60ch)
min(100%, $size)
min(2px, $size)
min(100% - #{$size}, 60ch)
max(1rem, env(safe-area-inset-left))
max(1rem, var(--a) * 2)
max(-1rem, 2vw)
max(1rem, -2vw)
max(1rem, clamp(1px, 2vw, 3px))
max(1rem, (100vw - 60rem) / 2)
min(1px, 2px) * 2
minmax(min(100%, 20rem), 1fr)
calc(100% - #{$size})
calc(100% - $size)
calc(1px+2px)
calc(100vw / 1px)
calc(clamp(1rem, 2vw + 1rem, 3rem) * 2)
-webkit-calc(1px + 2%)
round(1.5px)
round(up, 1.5px, 1px)
round(var(--a))
abs(-$size)
abs(var(--a))
mod(10px, 3vw)
pow(2, 3) * 1px
sin(45deg)
rgb(0 0 0 / 50%)
rgb(0 0 0)
rgb(0, 0, 0)
rgb(0, 0, 0, 0.5)
rgba(0, 0, 0)
rgba(0, 0, 0, 50%)
rgba($colour, 0.5)
rgb($colour, 0.5)
rgba($color: $colour, $alpha: 0.5)
rgba($colour, var(--a))
rgba(var(--a), 0.5)
rgb(var(--a) / 50%)
rgb(0 0 0 / var(--a))
rgb(from red r g b / 50%)
RGB(0 0 0)
hsl(120deg 50% 50%)
hsl(var(--a) 50% 50%)
hsl(var(--a), 50%, 50%)
hsla(120, 50%, 50%, 0.3)
oklch(70% 0.1 200 / 50%)
oklch(from var(--a) l c h)
darken(oklch(70% 0.1 200), 5%)
hwb(120 10% 10%)
color(display-p3 1 0 0)
color-mix(in srgb, $colour 40%, white)
light-dark(#fff, #000)
adjust-color($colour, $whiteness: 5%)
#11223344
$colour + #111
$colour - 16
$colour * 2 + #010101
$colour * 2px
grayscale(50%)
grayscale(var(--a))
invert(var(--a))
saturate(var(--a))
opacity(0.5)
math.div(1, 2)
color.adjust($colour, $lightness: 5%)
theme.$size
$size * $size
(1 / $size)
translate($size * 1px)
$size / 2
12px/1.5 serif
$size/$nothing
$nothing + px
#{$size} * 2
#{$size}/#{$size}
-$size + 1
1px + 1em
16 / 9
var(--a,)
attr(data-a type(<length>))
if(style(--a: 1): red; else: blue)
if($nothing, 1, 2)
[full-start] 1fr [full-end]
url(//example.com/a.png?b=c)
url("data:image/svg+xml;utf8,<svg a='b'/>")
image-set("a.png" 1x, "b.avif" type("image/avif"))
progid:DXImageTransform.Microsoft.gradient(startColorstr='#{ie-hex-str($colour)}')
alpha(opacity=50)
U+0025-00FF
red !important
1px\9
`);

export const PRELUDE = "$size: 4px; $colour: #336699; $nothing: null;\n";

/** Places for a value, some of which never evaluate it. */
export const PLACES = [
  (value) => `a { b: ${value}; }`,
  (value) => `a { b: { c: 0 ${value} } }`,
  (value) => `$v: ${value}; a { --b: #{$v}; }`,
  (value) => `@mixin m($v) { b: $v } a { @include m(${value}) }`,
  (value) => `@function f() { @return ${value}; } a { b: f() }`,
  (value) => `@mixin unused { b: ${value}; }`,
  (value) => `@if false { a { b: ${value} } }`,
  (value) => `a { --b: ${value}; }`,
  (value) => `a { /* ${value} */ b: c }`,
];

export const RULES = [
  ...lines(`
@use "sass:math"; a { b: math.div(1, 2) }
@use "sass:math" as *; a { b: div(1, 2) }
@use "sass:math"; a { b: c }
@use "sass:meta"; a { @include meta.load-css("part") }
@use "part" as *; a { b: $from-part }
@use "part" with ($from-part: 2px); a { b: c }
@forward "part";
@import "part"; a { b: $from-part }
@import "folder";
@import "twice";
@import "plain";
@import "plain.css";
a { @import "plain.css"; }
@import url(a.css) layer(base);
@import url(a.css) screen and (min-width: 1px), print;
@import url("https://example.com/css2?family=A:wght@400;700&display=swap");
@import url(https://example.com/css2?family=A:wght@400;700&display=swap);
@mixin m { @content(1) } a { @include m using ($v) { b: $v } }
@media (width >= 600px) { a { b: c } }
@media (400px <= width <= 700px) { a { b: c } }
@media (hover) or (pointer: fine) { a { b: c } }
@media not (hover) { a { b: c } }
@media not all and (hover) { a { b: c } }
@media ((hover) and (pointer: fine)) { a { b: c } }
@media screen and (not (hover)) { a { b: c } }
@media ((hover) or (color)) { a { b: c } }
@media screen and(min-width: $size + 1) { a { b: c } }
@media (min-aspect-ratio: 16/9) { a { b: c } }
$q: "(hover) or (color)"; @media #{$q} { a { b: c } }
$q: "only screen and (hover)"; @media #{$q}, print { a { b: c } }
@supports selector(:has(a)) { a { b: c } }
@supports not selector(:has(a)) { a { b: c } }
@supports #{"selector(:has(a))"} { a { b: c } }
@supports (display: grid) and (not (display: flex)) { a { b: c } }
@supports (color: rgb(0 0 0)) { a { b: c } }
@supports (--a: b) { a { b: c } }
@container card (width > 400px) { a { b: c } }
@layer a, b; @layer a { a { b: c } }
@property --a { syntax: "<length>"; inherits: false; initial-value: 0px }
@scope (.a) to (.b) { a { b: c } }
a { @starting-style { b: c } }
@font-face { src: url(a.woff2) format("woff2") tech(variations) }
@keyframes a { from, 50.5% { b: c } }
$p: ""; @#{$p}keyframes a { to { b: c } }
a:is(b, c):where(.d):has(> img):not(.e .f) { b: c }
a:nth-child(2n + 1 of .b) { b: c }
a[b="c" i]::part(d) { b: c }
a { &:hover { b: c } &-d { b: c } .e & { b: c } }
a { b:hover { c: d } }
& { b: c }
@mixin m { &:hover { b: c } } @include m;
#404 { b: c }
a /deep/ b { c: d }
a:hover { b: c } d { @extend a:hover; }
a { --b:; }
a { --b: #{url("a.png")}; }
@namespace svg url('http://a');
a { --b: ; --c: { d: e }; }
a { *zoom: 1 }
/* #{$gone} */ a { b: c }
/*! #{$gone} */ a { b: c }
@function rem($px) { @return $px / 16px * 1rem } a { b: rem(8px) call(get-function("rem"), 4px) }
@function clamp($v) { @return $v } a { b: clamp(1px) + 1 }
@function color($key) { @return map-get((a: red), $key) } a { b: darken(color(a), 5%) }
@function add($a, $b) { @return $a + $b } a { b: add(red, #111) add(1px, 2px) add(c, d) }
@function add($a, $b) { @return $a + $b } a { b: add(red, #111) add(1px, 2em) }
a { --b: url(a.svg); c: min(100%, #{$size}) }
@media (hover), (color) { a { b: c } }
@if function-exists(pow) { @error "no" }
@if false { a { b: c } } @elseif true { a { b: d } }
`),
  "a { b: 'one\n two' }",
  "a { b: calc(1px +\n 2%) }",
];

export const INDENTED = [
  "a\n  b: clamp(1rem, 2vw + 1rem, 3rem)",
  "=m($v)\n  b: $v\na,\nb:hover,\nc\n  +m(calc(1px + 2%))",
  "=m($v)\n  b: $v\na\n  +m(rgb(0 0 0))",
  "a\n  :color red",
  "a\n  --b: url('c.png')",
  "// rgb(\n   it's a comment\na\n  b: c",
  "$map: (\n  a: 1\n)",
  "a\n  b: c;",
  "a\n  b: c\nd\n    e: f",
];
