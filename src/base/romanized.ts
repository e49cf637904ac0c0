import anyAscii from "any-ascii";

/** What these stand for in RF work, where a letter-by-letter rule would give O, l and m. */
const SYMBOLS = new Map([
  ["\u03a9", "ohm"],
  ["\u2126", "ohm"],
  ["λ", "lambda"],
  ["\u03bc", "\u00b5"],
]);

/** The text in Latin-1, with other scripts transliterated: 天线 is TianXian. */
export function romanized(text: string): string {
  return text.replace(/[^ -~\u00a0-\u00ff]+/gu, (run) => SYMBOLS.get(run) ?? anyAscii(run));
}
