// Does what a sentence says, from its words alone. It shares no code with what writes the sentences.
const SYMMETRIES: [string, (r, c) => number[]][] = [
  ['left-right (?:mirror image|reflection)', (r, c) => [r, -1 - c]],
  ['top-bottom (?:mirror image|reflection)', (r, c) => [-1 - r, c]],
  ['half turn', (r, c) => [-1 - r, -1 - c]],
  ['reflection in the main diagonal', (r, c) => [c, r]],
  ['reflection in the antidiagonal', (r, c) => [-1 - c, -1 - r]],
  ['anticlockwise quarter turn', (r, c) => [-1 - c, r]],
  ['clockwise quarter turn', (r, c) => [c, -1 - r]],
];
const SYMMETRY = `(?:${SYMMETRIES.map(([name]) => name).join('|')})`;
const SIDEWAYS = '\\d+ to the (?:right|left)';
const WAY = `(?:\\d+ (?:down|up)(?: and ${SIDEWAYS})?|${SIDEWAYS})`;
const LEG = `(?:an? ${SYMMETRY}|a step ${WAY}|(?:a \\d+-fold )?STEP\\d?)`;
const LEGS = `${LEG}(?: followed by ${LEG})*`;
const OWN = `its (?:image under ${LEGS}|${SYMMETRY})`;
const IMAGE = `(?:the region half the (?:height and width|height|width) away|the region ${WAY}(?: from ${OWN})?|${OWN}|it\\b)`;
const LINES = {
  row: [0, 1],
  column: [1, 0],
  'wrapped diagonal': [1, 1],
  'wrapped antidiagonal': [1, -1],
};
const LINE = `(${Object.keys(LINES).join('|')})`;

/** Thrown for words that the reader does not know, such as a count of groups or a bracket. */
export class Unread extends Error {}

export const setName = (set) => [...new Set<number>(set)].sort((a, b) => a - b).join();

/** `step` and `body` give what those parameters do from a region. */
export function readerOn({ rows, columns }, { step, body }: Record<string, (at) => never> = {}) {
  const all = [...Array(rows * columns).keys()];
  const [rowOf, columnOf] = [(at) => Math.floor(at / columns), (at) => at % columns];
  const region = ([r, c]) => ((r + 99 * rows) % rows) * columns + ((c + 99 * columns) % columns);
  const shifted = (at, down, right) => region([rowOf(at) + down, columnOf(at) + right]);
  const closure = (start, moves) => {
    const found = new Set<number>([start]);
    for (const at of found) for (const move of moves) found.add(move(at));
    return [...found];
  };
  function choose(text: string, rules: [string, (...parts: string[]) => unknown][]) {
    for (const [pattern, meaning] of rules) {
      const match = new RegExp(`^${pattern}$`).exec(text);
      if (match) return meaning(...match.slice(1)) as never;
    }
    throw new Unread(text);
  }

  function way(text, at) {
    const count = (word) => Number(new RegExp(`(\\d+) ${word}`).exec(text)?.[1] ?? 0);
    return shifted(at, count('down') - count('up'), count('to the right') - count('to the left'));
  }
  function leg(at, text) {
    if (text.startsWith('a step')) return way(text, at);
    if (!text.includes('STEP')) {
      return region(SYMMETRIES.find(([name]) => text.match(name))![1](rowOf(at), columnOf(at)));
    }
    const times = Number(/(\d+)-fold/.exec(text)?.[1] ?? 1);
    return Array.from({ length: times }).reduce((from) => step(from), at);
  }
  const legs = (text, at) => text.split(' followed by ').reduce(leg, at);
  const image = (text, at) =>
    choose(text, [
      ['it', () => at],
      [
        'the region half the (.*) away',
        (sides) =>
          shifted(
            at,
            sides.includes('height') ? rows / 2 : 0,
            sides.includes('width') ? columns / 2 : 0,
          ),
      ],
      [`the region (${WAY})(?: from (.*))?`, (shift, own) => way(shift, image(own ?? 'it', at))],
      ['its (?:image under )?(.*)', (name) => legs(name, at)],
    ]);
  const block = (at, height, width) =>
    [...Array(height * width).keys()].map((i) => shifted(at, Math.floor(i / width), i % width));
  const line = (name, at) => closure(at, [(from) => shifted(from, ...LINES[name])]);
  const repeated = (text, at) =>
    closure(
      at,
      text.split(' or ').map((one) => (from) => legs(one, from)),
    );

  const REACHED = `all regions reached from (${IMAGE}) by repeating (${LEGS}(?: or ${LEGS})?)`;
  function list(text, at): number[] {
    const items: [string, (...parts) => number[]][] = [
      [
        `whatever BODY\\d? picks from ${IMAGE} and from ${REACHED}`,
        (from, steps) => repeated(steps, image(from, at)).flatMap(body),
      ],
      [`whatever BODY\\d? picks from (${IMAGE})`, (from) => body(image(from, at))],
      [REACHED, (from, steps) => repeated(steps, image(from, at))],
      ['(?:all other regions|the whole grid)', () => all],
      [`(?:the rest of )?its ${LINE}`, (name) => line(name, at)],
      [`the ${LINE} of (${IMAGE})`, (name, from) => line(name, image(from, at))],
      ['(?:the rest of )?the (\\d+)x(\\d+) block that starts at it', (h, w) => block(at, h, w)],
      ['its region', () => [at]],
      [`(${IMAGE})`, (name) => [image(name, at)]],
    ];
    const more =
      (meaning) =>
      (...parts) => {
        const rest = parts.pop();
        return [...meaning(...parts), ...(rest ? list(rest, at) : [])];
      };
    return choose(
      text,
      items.map(([pattern, meaning]) => [`${pattern}(?:(?:[,;]? and|[,;]) (.*))?`, more(meaning)]),
    );
  }
  const aroundCursor = (text, at) =>
    list(
      text
        .replace(/^each region of /, '')
        .replace("the cursor's", 'its')
        .replace('the cursor', 'it'),
      at,
    );

  function places(text): number[] {
    const numbers = (noun) =>
      new RegExp(`${noun}s? ([\\d, and]+)`).exec(text)?.[1].match(/\d+/g)!.map(Number);
    const [inRows, inColumns] = [numbers('row'), numbers('column')];
    return all.filter(
      (at) =>
        (inRows?.includes(rowOf(at) + 1) ?? true) &&
        (inColumns?.includes(columnOf(at) + 1) ?? true),
    );
  }
  function tiles(height, width, from) {
    if (rows % height || columns % width) throw new Unread('The blocks do not fit evenly.');
    const corners = closure(from, [
      (at) => shifted(at, +height, 0),
      (at) => shifted(at, 0, +width),
    ]);
    return corners.map((at) => block(at, height, width));
  }
  const TILES = 'the regions of each of the (\\d+)x(\\d+) blocks that tile the grid';

  /** The sets that the words after "compares" or "groups" stand for. */
  const rule = (text: string, starts = all, cursor = 0): number[][] =>
    choose(text, [
      ['(.*) \\(only starting from (.*)\\)', (each, place) => rule(each, places(place))],
      [
        '(.*) \\(only within (.*)\\)',
        (each, place) => rule(each).filter((set) => set.every((at) => places(place).includes(at))),
      ],
      [
        '(.*) \\(only where that makes (\\d+) regions\\)',
        (each, size) => rule(each).filter((set) => new Set(set).size === +size),
      ],
      [`${TILES}(?: \\(from the cursor, if they fit evenly\\))?`, (h, w) => tiles(h, w, cursor)],
      ['all regions together', () => [all]],
      [`the regions of each ${LINE}`, (name) => starts.map((at) => line(name, at))],
      ['the regions of each (\\d+)x(\\d+) block', (h, w) => starts.map((at) => block(at, h, w))],
      [
        'the regions of each of ((row|column)s .*)',
        (place, name) => places(place).map((at) => line(name, at)),
      ],
      ['the regions of ((?:row|column).*)', (place) => [places(place)]],
      ['the regions at (.*)', (some) => [some.match(/row \d+ of column \d+/g)!.flatMap(places)]],
      ['each region with (.*)', (others) => starts.map((at) => [at, ...list(others, at)])],
      ['for each region (.*)', (others) => starts.map((at) => list(others, at))],
    ]);

  /** Follows an invention's sentence from a region, with a group open. */
  function follow(sentence: string, cursor: number) {
    const [picked, groups]: [number[], number[][]] = [[], []];
    const text = sentence
      .replace(/^On a square grid, it /, '')
      .replace(/ \(on a \d.*?\)/g, '')
      .split('.')[0];
    const range = (words) => (words === 'each region' ? all : aroundCursor(words, cursor));
    const RULE = '(?:the regions of each|each region with|for each region|all regions together)';
    for (const clause of text.replace(/^./, (first) => first.toLowerCase()).split(', then ')) {
      choose(clause, [
        ['does nothing', () => {}],
        [`moves the cursor (${WAY})`, (shift) => (cursor = way(shift, cursor))],
        [`moves the cursor to (${IMAGE})`, (name) => (cursor = image(name, cursor))],
        [`moves the cursor by (${LEGS})`, (steps) => (cursor = legs(steps, cursor))],
        ['picks (.*)', (set) => picked.push(...aroundCursor(set, cursor))],
        ['runs BODY\\d? from (.*)', (words) => picked.push(...range(words).flatMap(body))],
        [
          'takes (.*), and groups each with (.*)',
          (words, others) => groups.push(...range(words).map((at) => [at, ...list(others, at)])),
        ],
        [
          'takes (.*), and for each groups (.*)',
          (words, others) => groups.push(...range(words).map((at) => list(others, at))),
        ],
        [
          `groups (${RULE}.*)`,
          (rules) =>
            groups.push(
              ...rules
                .split(new RegExp(`(?:[,;]? and|[,;]) (?=${RULE})`))
                .flatMap((one) => rule(one, all, cursor)),
            ),
        ],
        ['groups (.*)', (set) => groups.push(aroundCursor(set, cursor))],
      ]);
    }
    return { cursor, picked, groups };
  }
  return { rule, follow };
}
