// The user's encoder is a file, and a run keeps its digest to notice a change.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { isEncoderFile, type Problem } from '../../networks/index.js';
import type { Settings } from '../settings/schema.js';

export function digestOfEncoder(path: string): string {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex');
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const fault = code === 'ENOENT' ? 'is missing' : `cannot be read (${code})`;
    throw new Error(`The encoder ${path} ${fault}. Give its path with --encoder.`, { cause });
  }
}

/** The encoder that the settings name, if they name one and it is what it was. */
export function userEncoderOf({
  relational: { encoder, digest },
}: Settings): Pick<Problem, 'user'> {
  if (!isEncoderFile(encoder)) return {};
  const now = digestOfEncoder(encoder);
  if (now === (digest ?? now)) return { user: { path: resolve(encoder), digest: now } };
  throw new Error(
    `The encoder ${encoder} has changed since the run began. Restore it, give the old one with --encoder, or start a new run.`,
  );
}

/** The settings, with an encoder's file at its new place. */
export function withEncoderAt(settings: Settings, encoder?: string): Settings {
  const hasMoved = encoder && isEncoderFile(encoder) && isEncoderFile(settings.relational.encoder);
  return hasMoved ? { ...settings, relational: { ...settings.relational, encoder } } : settings;
}
