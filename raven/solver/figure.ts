import { encodePng } from '../images/png.js';

export interface PuzzleDescription {
  readonly name: string;
  readonly layout: string;
  /** The answer's place among the choices, from 0. */
  readonly target: number;
  /** Each component's rules, a sentence each. */
  readonly components: readonly { readonly name: string; readonly rules: readonly string[] }[];
}

const [MARGIN, TOP, PANEL, PITCH, LINE] = [20, 72, 120, 126, 21];
const RIGHT = MARGIN + 3 * PITCH + 34;
const CHOICES_A_ROW = 4;
const CHOICE_PITCH = PITCH + LINE;
const ANSWER_COLOR = '#0072b2';

function text(x: number, y: number, words: string, style = ''): string {
  const escaped = words.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${style}>${escaped}</text>`;
}

const box = (x: number, y: number): string =>
  `x="${x}" y="${y}" width="${PANEL}" height="${PANEL}"`;

function border(x: number, y: number, isAnswer: boolean): string {
  const stroke = isAnswer ? `stroke="${ANSWER_COLOR}" stroke-width="4"` : 'stroke="#777"';
  return `<rect ${box(x, y)} fill="none" ${stroke}/>`;
}

function panelAt(x: number, y: number, pixels: Uint8Array, isAnswer = false): string {
  const side = Math.sqrt(pixels.length);
  const png = Buffer.from(encodePng(pixels, side, side)).toString('base64');
  return `<image ${box(x, y)} href="data:image/png;base64,${png}"/>${border(x, y, isAnswer)}`;
}

function matrix(panels: readonly Uint8Array[]): string[] {
  const corner = (place: number): [number, number] => [
    MARGIN + (place % 3) * PITCH,
    TOP + Math.floor(place / 3) * PITCH,
  ];
  const [x, y] = corner(8);
  return [
    ...panels.slice(0, 8).map((pixels, place) => panelAt(...corner(place), pixels)),
    border(x, y, false),
    text(x + PANEL / 2, y + PANEL / 2 + 17, '?', 'font-size="48" text-anchor="middle"'),
  ];
}

function choice(pixels: Uint8Array, place: number, isAnswer: boolean): string {
  const x = RIGHT + (place % CHOICES_A_ROW) * PITCH;
  const y = TOP + Math.floor(place / CHOICES_A_ROW) * CHOICE_PITCH;
  const style = `text-anchor="middle"${isAnswer ? ` fill="${ANSWER_COLOR}" font-weight="bold"` : ''}`;
  const caption = text(
    x + PANEL / 2,
    y + PANEL + 18,
    `${place}${isAnswer ? ': answer' : ''}`,
    style,
  );
  return panelAt(x, y, pixels, isAnswer) + caption;
}

/** The matrix on the left, the choices on the right, and the rules below. */
export function drawPuzzle(puzzle: PuzzleDescription, panels: readonly Uint8Array[]): string {
  const { name, layout, target, components } = puzzle;
  const choices = panels.slice(8);
  const choiceRows = Math.ceil(choices.length / CHOICES_A_ROW);
  const below = TOP + Math.max(3 * PITCH, choiceRows * CHOICE_PITCH) + LINE;
  const [width, height] = [RIGHT + CHOICES_A_ROW * PITCH + MARGIN, below + 4 * LINE + MARGIN];
  const rules = components.flatMap((component, at) => {
    const x = [MARGIN, width / 2][at];
    return [
      text(x, below, `${component.name}, along each row`, 'font-weight="bold"'),
      ...component.rules.map((sentence, line) => text(x, below + (line + 1) * LINE, sentence)),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" ` +
      `height="${height}" font-family="Arial, Helvetica, sans-serif" font-size="14">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    text(MARGIN, 32, name, 'font-size="18" font-weight="bold"'),
    text(MARGIN, 54, layout, 'fill="#555"'),
    ...matrix(panels),
    ...choices.map((pixels, place) => choice(pixels, place, place === target)),
    ...rules,
    '</svg>\n',
  ].join('\n');
}
