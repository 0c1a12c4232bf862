import { createRequire } from 'node:module';
import type { Grammar } from 'ohm-js';

/**
 * The text of terms. Every rule is lexical, since implicit space skipping is slow on large corpora.
 * A symbol is any run of visible characters but brackets, so that Stitch's corpora read too.
 */
const SOURCE = String.raw`
  Terms {
    text = blank term blank

    term = symbol | group | variable | parameter | invention | unnamed | excerpt

    group = "(" blank (abstraction | application) ")"
    abstraction = binder blank term blank
    application = (term blank)+
    binder = ("lambda" | "lam") tag? ~visible

    invention = label+ ~"{" term
    label = "{" symbol "}" blank
    unnamed = "#" (group | excerpt)

    variable = "$" number tag? ~visible
    parameter = "#" number ~visible
    tag = "_" number
    number (a number) = "0".."9"+

    symbol (a name) = ~("$" | "#" | &"lam" binder) visible+
    visible (a visible character)
      = "*".."z" | "!".."'" | "|" | "~" | "\u00A1".."\uFEFE" | "\uFF00".."\u{10FFFF}"
    blank (a space) = (" " | "\t".."\r" | "\u00A0" | "\uFEFF")*

    // Stands in for a group that was matched earlier. Eight at a time is only for speed.
    excerpt (a name) = ("\x00\x00\x00\x00\x00\x00\x00\x00" | "\x00")+
  }
`;

/** Loading Ohm and compiling the grammar take a fifth of a second, and most workers read no text. */
export function compileGrammar(): Grammar {
  const { grammar }: typeof import('ohm-js') = createRequire(import.meta.url)('ohm-js');
  return grammar(SOURCE);
}
