// How a sentence refers to the groups of a part.
import {
  compilePart,
  type Library,
  listOf,
  type PartPhrase,
  phraseOf,
  sceneAmounts,
  superlative,
} from '../../../dsl/index.js';

export interface Subject extends PartPhrase {
  /** Whether some move or test may find no object, so that a picture has no group. */
  readonly mayLack: boolean;
  /** If it joins each object to the nearest, the aspect of that. */
  readonly nearestIn?: string;
}

/** The phrases of a part stand alone, and some are stiff within a sentence. */
function eased(member: string, at: number, [first]: readonly string[]): string {
  for (const amount of at === 1 ? sceneAmounts : []) {
    const ends = [superlative('most', amount), superlative('least', amount)];
    const [ours, theirs] = [member, first].map((one) =>
      ends.find((end) => one.startsWith(`the ${end} `)),
    );
    if (ours && theirs)
      return member.replace(`${ours} other`, ours === theirs ? `next ${ours}` : ours);
  }
  return member
    .replace(/^all (?!the |other )/, 'the ')
    .replace(/^what (the .*) holds$/, 'the objects inside $1')
    .replace(/^the objects but/, 'the objects other than');
}

export function subjectOf(text: string, library?: Library): Subject {
  const phrase = phraseOf(compilePart(text, library));
  return {
    ...phrase,
    members: phrase.members?.map(eased),
    mayLack: /\b(if|outer|group contents)\b/.test(text),
    nearestIn: /\(group \(pick \(nearest (\w+) pick\)\)\)/.exec(text)?.[1],
  };
}

/** The members of a group in turn, after a word such as "every" where there may be many groups. */
export function membersOf({ noun, members }: Subject, word: string): string[] | undefined {
  if (!members) return undefined;
  const first = noun && (word === 'a' ? noun.some : `${word} ${noun.one}`);
  const all = first ? [first, ...members] : [...members];
  // A test on a member that is named already stays with it.
  return all.join('\n').replaceAll('\n(', ' (').split('\n');
}

/** Any one group, as in "an object and what it holds" or "a triple of objects". */
export function groupWords(subject: Subject): string {
  const members = membersOf(subject, 'a');
  return members ? listOf(members).replace('any other object', 'another') : `a ${subject.one}`;
}
