/** Which files are images, by their names and by their first bytes. */
export type Format = 'PNG' | 'JPEG' | 'WebP' | 'TIFF' | 'GIF' | 'AVIF' | 'BMP';

export const FORMAT_NAMES = 'PNG, JPEG, WebP, TIFF, GIF, AVIF or BMP';

export function isImageName(path: string): boolean {
  return /\.(a?png|jpe?g|jpe|jfif|webp|tiff?|gif|avif|bmp)$/i.test(path);
}

/** These match a file's first bytes, written in hexadecimal. */
const signatures: readonly [Format, RegExp][] = [
  ['PNG', /^89504e470d0a1a0a/],
  ['JPEG', /^ffd8/],
  ['WebP', /^52494646.{8}57454250/],
  ['TIFF', /^(49492[ab]00|4d4d002[ab])/],
  ['GIF', /^474946383[79]61/],
  ['AVIF', /^.{8}66747970(.{8})*?6176696[63]/],
  ['BMP', /^424d.{26}000000/],
];

/** What else is found under an image's name, by its first bytes as text. */
const impostors: readonly [string, RegExp][] = [
  ['a HEIC photograph', /^.{4}ftyp(hei|hev|mif1)/s],
  ['a Git LFS pointer, whose file "git lfs pull" fetches', /^version https:\/\/git-lfs/],
  ['a web page', /<(!doctype html|html)/i],
  ['an SVG drawing', /<svg/],
  ['a PDF document', /^%PDF/],
];

/** The format that a file has, whichever its name says. An error continues the file's name. */
export function formatOf(bytes: Buffer): Format {
  const start = bytes.toString('hex', 0, 48);
  const format = signatures.find(([, signature]) => signature.test(start))?.[0];
  if (format !== undefined) return format;
  const text = bytes.toString('latin1', 0, 512);
  const actual = impostors.find(([, pattern]) => pattern.test(text))?.[0];
  throw new Error(`is not a ${FORMAT_NAMES} image${actual ? `, but ${actual}` : ''}`);
}
