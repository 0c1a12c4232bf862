import { sum } from 'd3';

/** Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness. */
export const colours = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  purple: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
  ink: '#1a1a1a',
  grey: '#666666',
  faint: '#c4c4c4',
  rule: '#e6e6e6',
  wash: '#f3f3f3',
} as const;

/** Series differ in symbol or dash as well as in colour, so they survive printing in grey. */
export interface Style {
  readonly colour: string;
  /** An index into d3's symbols. */
  readonly symbol?: number;
  /** An SVG dash pattern; `none` is a solid line. Without one, no line is drawn. */
  readonly dash?: string;
}

const { blue, vermilion, green, purple, orange, sky, ink } = colours;
const palette = [blue, vermilion, green, purple, orange, sky, ink];

export const nthStyle = (index: number): Style => ({
  colour: palette[index % palette.length],
  symbol: index + Math.floor(index / palette.length),
  dash: 'none',
});

/** These three have the same metrics. PNG and PDF output carry their own copy of the first. */
export const FONT_FAMILY = 'Arimo, Arial, Helvetica, sans-serif';
export const FONT_SIZE = 13;

function ems(character: string): number {
  if (/[ijlft.,:;'!|()[\] /r-]/.test(character)) return 0.31;
  if (/[mwMW%@]/.test(character) || character > '\u2000') return 0.95;
  return /[A-Z]/.test(character) ? 0.72 : 0.57;
}

/** An estimate on the wide side, since nothing lays text out while a figure is drawn. */
export const textWidth = (text: string, size = FONT_SIZE): number => size * sum([...text], ems);

/** Breaks at spaces, and inside a word that is longer than a line. */
export function wrap(text: string, width: number, size = FONT_SIZE): string[] {
  const lines = [''];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of textWidth(word, size) > width ? [...word] : [word]) {
      if (textWidth((lines.at(-1) + piece).trimEnd(), size) > width) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}
