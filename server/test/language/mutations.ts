import fc from "fast-check";
import { RESERVED_WORDS } from "../../src/language/names";
import { samples } from "./support";

const DENSE = `game Dense { players A, "B c", 1..2 let k=2^-1 data w=[1 -2/3, +4 ,5] data v{A=1,"B c"=2,1=3,2=- -4}
coalition N=all-{A,1..(k*4)} cost N+{A}=max(0,1) # note
cost(S)=if not A in S and size(S-N)>=2 or w[1]!=1/2 then -sum(w[S],k)^2 else min(v[all])--1
allocation X=[1,1,1,1] solve almost-core(max-size=2,weights=v) assume submodular }
game P{supplier 0 points manhattan{0=(0,0),1=(1,-2)}cost(S)=tour(S)}game E{graph{a--b=- -1}value(S)=edges(S)}`;

export const texts = [DENSE, ...samples.map(([, text]) => text)];

const PIECES = [
  ...RESERVED_WORDS.map((word) => ` ${word} `),
  ...'{}[](),=+-*/^<.#"“\u2212\u00a0\ufeff\r\n\t 019eS_😀\u0301\0',
  ...["--", "..", "\ud800", "1,5", "1e400", " from ", "__proto__", "\r\n"],
];

const edit = fc.record({
  at: fc.nat(),
  cut: fc.nat(12),
  piece: fc.constantFrom("", ...PIECES),
  copy: fc.option(fc.nat()),
});

/** A sample without its comments, which would soak up most edits, and with a few random edits. */
export const mutated = fc
  .tuple(
    fc.oneof(fc.constant(DENSE), fc.constantFrom(...texts)),
    fc.array(edit, { minLength: 1, maxLength: 4 }),
  )
  .map(([sample, edits]) =>
    edits.reduce(
      (text, { at, cut, piece, copy }) => {
        const place = at % (text.length + 1);
        const inserted = copy !== null && copy % 3 === 0 ? text.substr(copy % text.length, 25) : piece;
        return text.slice(0, place) + inserted + text.slice(place + (cut > 6 ? 0 : cut));
      },
      sample.replace(/^\s*#.*\n/gm, ""),
    ),
  );
