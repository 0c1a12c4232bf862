// Loads and checks a user's module of primitives.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { z } from 'zod';
import type { LanguageName } from '../terms/term.js';

export const ENTRY_NAME = /^(?!lam(bda)?(_\d+)?$)[A-Za-z_][\w.-]*$/;
export const MAX_OWN_ARITY = 4;

/** A user's primitive for a language whose machine is an `M`. */
export interface OwnDefinition<M> {
  /** The port language, unless it says otherwise. */
  readonly language?: LanguageName;
  /** The last argument is the rest of the program, and `run` gets any others as `bodies`. */
  readonly type: 'T -> T' | 'T -> T -> T' | 'T -> T -> T -> T' | 'T -> T -> T -> T -> T';
  /** How likely search is to use it, where a built-in primitive has 1. That is the default. */
  readonly weight?: number;
  /** It must do the same whenever the machine is in the same state. */
  readonly run: (machine: M, ...bodies: (() => void)[]) => unknown;
}

type Definition = OwnDefinition<object>;
type Module = Readonly<Record<string, Definition>>;

const TYPE = new RegExp(`^\\s*T(\\s*->\\s*T){1,${MAX_OWN_ARITY}}\\s*$`);
const must = (error: string): { error: string } => ({ error });

const definitionSchema = z.strictObject(
  {
    type: z
      .string(must('it needs a type, such as "T -> T"'))
      .regex(TYPE, must(`its type must be "T -> T", or take up to ${MAX_OWN_ARITY} T in all`)),
    language: z
      .enum(['ports', 'grid', 'objects'], must('its language must be "ports", "grid" or "objects"'))
      .optional(),
    weight: z.number(must('its weight must be a number above 0')).positive().optional(),
    run: z.custom((run) => typeof run === 'function', must('its run must be a function')),
  },
  must('it must be an object of type, run and an optional weight and language, with no other key'),
);

export const arityOf = ({ type }: Definition): number => type.split('->').length - 1;

function faultOf(name: string, value: unknown): string | undefined {
  if (!ENTRY_NAME.test(name)) return 'its name must be a word, such as add_leaf';
  const fault = definitionSchema.safeParse(value).error?.issues[0].message;
  if (fault !== undefined) return fault;
  const definition = value as Definition;
  const [given, taken] = [arityOf(definition), definition.run.length];
  // Rest and default parameters do not count in a function's length, so only too many is certain.
  if (taken <= given) return undefined;
  return `its run takes ${taken} arguments, and the type ${definition.type} gives it ${given}: the machine, and each T but the last two`;
}

export const needsMending = (name: string, path: string, fault: string): Error =>
  new Error(`The primitive ${name} of ${path} needs mending: ${fault}.`);

export const reasonOf = (cause: unknown): string =>
  String((cause as Error | undefined)?.message ?? cause)
    .replace(/\s+/g, ' ')
    .replace(/\.? ?(Require stack.*)?$/, '');

/** Runs a module of the user's, in JavaScript or TypeScript. */
export function importDefault(path: string): unknown {
  if (!existsSync(path)) throw new Error(`There is no module ${path}; check the path.`);
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof import('jiti');
  try {
    const exported: { default?: unknown } = createJiti(path, {
      fsCache: false,
      interopDefault: false,
    })(path);
    return exported.default ?? exported;
  } catch (cause) {
    throw new Error(`Cannot load ${path} (${reasonOf(cause)}); mend it.`, { cause });
  }
}

const modules = new Map<string, Module>();

/** Runs the module once a thread. */
export function loadModule(path: string): Module {
  const known = modules.get(path);
  if (known) return known;
  const entries = Object.entries(Object(importDefault(path)));
  if (entries.length === 0) {
    throw new Error(`${path} defines no primitive; give it a default export of them, by name.`);
  }
  for (const [name, value] of entries) {
    const fault = faultOf(name, value);
    if (fault) throw needsMending(name, path, fault);
  }
  return modules.set(path, Object.fromEntries(entries) as Module).get(path)!;
}
