/** The many ways in which folders, files and cells name a split. */
import type { Split } from './collection.js';

const FILLER =
  '(?:data|daten|datos|dados|set|dataset|split|images?|imgs?|files|folder|dir|samples|labels?)s?';
const FILLER_WORD = new RegExp(`^${FILLER}$`);
const SPELLINGS = Object.entries({
  train:
    'train|trainn?ings?|trainval|trn|entrenamiento|treino|treinamento|entra[iî]nement|apprentissage|addestramento|训练集?',
  validation:
    'val|vali|valid|validate|validation|validating|dev|eval|evaluation|validaci[oó]n|valida[cç][aã]o|validierungs?|validazione|验证集?',
  test: 'test|tests|testing|tst|holdout|heldout|pruebas?|teste|测试集?',
}).map(([split, words]) => [split as Split, new RegExp(`^(?:${words})(?:${FILLER})?$`)] as const);

const splitOfWord = (word: string): Split | undefined =>
  SPELLINGS.find(([, spelling]) => spelling.test(word))?.[0];

/** In lower case. `trainSet_2` has the words train, set and 2. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .normalize()
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase();
  const joined = spaced.replace(/(hold|held)[ _-]out/, '$1out').replace(/train[ _-]val\b/, 'train');
  return joined.match(/\p{L}+|\d+/gu) ?? [];
}

/** The one split that a name mentions, as `seg_train` does. So does the class `test_tube`. */
export function splitMentioned(name: string): Split | undefined {
  const found = new Set(wordsOf(name).flatMap((word) => splitOfWord(word) ?? []));
  return found.size === 1 ? [...found][0] : undefined;
}

/** What a name says besides its split: `cat` for `train_cat_images`. */
export const besidesSplit = (name: string): string =>
  wordsOf(name)
    .filter((word) => !splitOfWord(word) && !FILLER_WORD.test(word))
    .join('_');

/** The split of a name that says nothing else, such as `Training Set` or `val2017`. */
export function splitNamed(name: string, reader = 2): Split | undefined {
  const isName =
    reader === 1
      ? /^(train(ing)?|val|valid|validation|dev|test(ing)?)$/i.test(name)
      : /^[\d_]*$/.test(besidesSplit(name));
  return isName ? splitMentioned(reader === 1 ? name.toLowerCase() : name) : undefined;
}

/** The names, with a space after the stem where they are like mnisttrain and mnisttest. */
export function unglued(names: readonly string[]): string[] {
  const stem = names.map((name) => /^(.*\p{L})train/iu.exec(name)?.[1]).find(Boolean) ?? '';
  const splitOf = (name: string): Split | undefined =>
    name.startsWith(stem) ? splitNamed(name.slice(stem.length)) : undefined;
  const isGlued = stem !== '' && new Set(names.flatMap((name) => splitOf(name) ?? [])).size > 1;
  return names.map((name) =>
    isGlued && splitOf(name) ? `${stem} ${name.slice(stem.length)}` : name,
  );
}

/** The split that the folders above each file give it, if some are for training. */
export function splitsByFolder(files: readonly string[], reader = 2): (Split | undefined)[] {
  const folders = files.map((file) => file.slice(0, file.lastIndexOf('/') + 1));
  const paths = new Map(folders.map((folder) => [folder, folder.split('/').slice(0, -1)]));
  const all = [...paths.values()];
  let shared = 0;
  while (all[0]?.[shared] && all.every((path) => path[shared] === all[0][shared])) shared++;
  const by = (name: (folder: string) => Split | undefined): Map<string, Split | undefined> =>
    new Map(
      [...paths].map(([folder, path]) => [
        folder,
        (reader === 1 ? path.slice(0, 1) : path.slice(shared)).map(name).find(Boolean),
      ]),
    );
  const loose = by(splitMentioned);
  const isLoose = reader > 1 && [...loose.values()].every(Boolean);
  const found = isLoose ? loose : by((name) => splitNamed(name, reader));
  const hasTraining = [...found.values()].includes('train');
  return folders.map((folder) => (hasTraining ? found.get(folder) : undefined));
}
