// The folder of a command that was given no --out.
import { mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';

/** Making the folder claims its name, so that commands started together do not collide. */
export function claimFolder(name: string): string {
  mkdirSync('runs', { recursive: true });
  for (let number = 1; ; number++) {
    const folder = join('runs', `${name}-${number}`);
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** Gives a claimed folder back if nothing came of it. */
export function releaseFolder(folder: string): void {
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}
