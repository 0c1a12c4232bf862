/**
 * A term of the curried lambda calculus, with de Bruijn variables.
 *
 * `tag` and `parameter` serve Stitch's corpora and abstractions (`lam_1`, `$0_1`, `#0`); graph
 * programs use neither.
 */
export type Term =
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'invention'; readonly name: string; readonly body: Term }
  | { readonly kind: 'variable'; readonly index: number; readonly tag?: number }
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'lambda'; readonly body: Term; readonly tag?: number }
  | { readonly kind: 'application'; readonly fn: Term; readonly argument: Term };
