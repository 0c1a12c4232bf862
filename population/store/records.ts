// What a run produces. The schemas check these records when they come back from a run folder.
import { z } from 'zod';
import type { Library } from '../../dsl/index.js';
import {
  type BenchmarkName,
  benchmarkNames,
  encoderNames,
  sceneRuleSchema,
  taskKindNames,
} from '../../networks/index.js';
import { readingSchema } from '../../raven/index.js';

/** A split with no examples has NaN, which JSON writes as null. */
const measured = z.union([z.number(), z.nan(), z.null()]).transform((value) => value ?? NaN);

const scores = z.object({ accuracy: measured, f1: measured, loss: measured });

const graph = z.object({
  nodes: z.array(z.int()).readonly(),
  edges: z
    .array(z.object({ id: z.int(), source: z.int(), target: z.int(), port: z.int() }))
    .readonly(),
  /** Of a grid program: each relation's groups of regions. */
  relations: z
    .array(z.array(z.array(z.int()).readonly()).readonly())
    .readonly()
    .optional(),
  /** Of a program over objects: each part as a program of its own, and its key. */
  parts: z.array(z.string()).readonly().optional(),
  partKeys: z.array(z.string()).readonly().optional(),
});

export const evaluationSchema = z.object({
  train: scores,
  validation: scores,
  /** The mean training loss of each epoch. */
  curve: z.array(z.number()),
  /** The loss on each held-out fold of a model trained on the other folds. */
  foldLosses: z.array(z.number()),
  /** Of a model that starts as a rule: that, its nats an example, and whether training added to it. */
  rule: sceneRuleSchema.optional(),
  evidence: z.number().optional(),
  residual: z.boolean().optional(),
  /** Of a model stopped on validation: the epoch whose weights were kept, and the scores at each check. */
  stopping: z
    .object({ epoch: z.int(), checks: z.array(scores.extend({ epoch: z.int() })) })
    .optional(),
  /** Only for the champion and the controls, once evolution is over. */
  test: scores.extend({ layouts: z.record(z.string(), z.number()) }).optional(),
});

/** One model trained on the training set, and scored. */
export type Evaluation = z.infer<typeof evaluationSchema>;

const candidate = z.object({
  /** Unique in the run, in order of birth. */
  id: z.int(),
  /** The program with inventions inlined, which needs no library. */
  program: z.string(),
  /** The program with inventions by name. */
  named: z.string(),
  size: z.int(),
  mass: z.int(),
  graph,
  /** For the grounded network, the pairs of regions that the graph joins. */
  pairs: z.array(z.tuple([z.int(), z.int()]).readonly()).optional(),
  /** For the relational network: the inlined program's primitives other than `identity`. */
  primitives: z.int().optional(),
  /** Its encoder, and its cheap score on the training set, in minus nats an example. */
  encoder: z.enum(encoderNames).optional(),
  cheapScore: z.number().optional(),
  origin: z.enum(['search', 'mutation', 'crossover', 'inclusion']),
  parents: z.array(z.int()),
  /** Under annealing, the survivor that it challenged when it was new. */
  rival: z.int().optional(),
  /** The iteration of its first training, counted from 1. */
  born: z.int(),
  evaluations: z.array(evaluationSchema),
});

/** A program in the population, before an iteration scores it. */
export type Candidate = z.infer<typeof candidate>;

const member = candidate.extend({
  /** Higher is better: the training accuracy, or minus a loss, less the cost of its edges or primitives. */
  fitness: z.number(),
  /** Accuracies, as means over the evaluations. */
  train: z.number(),
  validation: measured,
  /** Its cross-validation was cut short, because it was far behind the survivors. */
  stopped: z.boolean(),
  discarded: z.boolean(),
});
export type Member = z.infer<typeof member>;

const lead = z.object({
  scored: z.int(),
  program: z.string(),
  cheapScore: z.number(),
  encoder: z.enum(encoderNames).optional(),
});
export type Lead = z.infer<typeof lead>;

export const iterationSchema = z.object({
  /** Counted from 1. */
  index: z.int(),
  /** The models trained in this iteration, those of the folds included. */
  trainings: z.int(),
  /** The fittest first. */
  members: z.array(member).min(1),
  learned: z.array(z.object({ name: z.string(), arity: z.int(), utility: z.number() })),
  /** The survivors, rewritten with the new library, and then the newcomers. */
  next: z.array(candidate),
  /** The keys of the programs that got the cheap score in this iteration, with spaces between. */
  screened: z.string().optional(),
  /** Each program that beat all before it in its screening, with how many the run had scored by then. */
  leads: z.array(lead).optional(),
});

/** One round of evolution. `library` is as the round left it, and reads all of its programs. */
export type Iteration = z.infer<typeof iterationSchema> & { readonly library: Library };

export const perceptionSchema = z.object({
  /** The best cheap score of the encoders that need no learning, unless those were not asked. */
  others: z.number().optional(),
  /** After each lesson, the best program under the symbols so far. */
  rounds: z.array(lead.pick({ program: true, cheapScore: true })),
  /** Those of the best round, the commonest first. None are kept if the other encoders did better. */
  symbols: z.array(
    z.object({
      share: z.number(),
      /** Some training regions that show it, from the surest down, each with a PNG in base 64. */
      regions: z.array(
        z.object({ example: z.string(), region: z.int(), png: z.base64().optional() }),
      ),
    }),
  ),
});

/** How the learned encoder found its symbols. */
export type Perception = z.infer<typeof perceptionSchema>;

const accuracies = z.object({ train: z.number(), validation: measured, test: measured });
export type Accuracies = z.infer<typeof accuracies>;

/** Mean accuracies over some models of one structure. */
const control = accuracies.extend({ models: z.array(evaluationSchema) });
export type Control = z.infer<typeof control>;

const rival = z.object({
  /** In a sentence. */
  rule: z.string().optional(),
  program: z.string(),
  /** Nats for the program and all the training labels. Over cells, it is minus the fitness of them all. */
  cost: z.number(),
  /** The share of belief that goes to it and to the rules that behave like it. */
  weight: z.number(),
  /** Its accuracy on the training set. */
  train: z.number(),
  /** Among objects: the share of the probes on which it parts from the champion, and the rule itself. */
  disagreement: z.number().optional(),
  model: z.object({ rule: sceneRuleSchema }).optional(),
});

/** A rule that fits about as well as the champion's, and behaves differently. */
export type Rival = z.infer<typeof rival>;

/** The champion's cost and weight, and the many rules by which `ask` chooses, with its own first. */
const posterior = rival.pick({ cost: true, weight: true }).extend({
  rules: z.array(z.object({ rule: sceneRuleSchema, cost: z.number() })),
});
export type Posterior = z.infer<typeof posterior>;

export const summarySchema = z.object({
  /** What the models read, and the names of what they predict. */
  problem: z.object({
    kind: z.enum(taskKindNames),
    outputs: z.array(z.string()),
    /** When one output stands for two named classes: what its 0 and its 1 mean. */
    classes: z.tuple([z.string(), z.string()]).readonly().optional(),
    height: z.int(),
    width: z.int(),
    /** How many objects of each region the relational network reads. */
    objects: z.int().optional(),
    /** Whether its `pixels` encoder also measures how red, green and blue each region is. */
    tints: z.boolean().optional(),
    /** How wide the embeddings are, if the examples are no pictures. */
    dimensions: z.int().optional(),
    /** How the user's arrays were read, so that `predict` reads others alike. */
    reading: readingSchema.optional(),
  }),
  /** The fittest member, with the accuracies of one model of it. */
  champion: candidate
    .omit({ evaluations: true })
    .extend({ fitness: z.number(), ...accuracies.shape, model: evaluationSchema })
    .extend({ rivals: z.array(rival).optional() }),
  posterior: posterior.optional(),
  controls: z.object({
    majority: accuracies,
    layout: accuracies,
    baseline: control,
    allPairs: control,
    noEdges: control,
    /** The relational network with all regions in one group. */
    oneGroup: control.optional(),
    /** Those of RAVEN's benchmark models that the settings name. */
    ...(Object.fromEntries(benchmarkNames.map((name) => [name, control.optional()])) as Record<
      BenchmarkName,
      z.ZodOptional<typeof control>
    >),
  }),
  /** For each relation of the champion, in order: the accuracies of a model trained without it. */
  without: z.array(accuracies).optional(),
  /** Test accuracy against the number of training images. */
  efficiency: z.array(
    z.object({
      images: z.int(),
      champion: z.number(),
      allPairs: z.number(),
      noEdges: z.number(),
      layout: z.number(),
      majority: z.number(),
    }),
  ),
  /** Some of the last members, each with its fitness under two seeds that selection never saw. */
  repeats: z.array(z.object({ id: z.int(), fitness: z.array(z.number()) })),
  /** The models trained during evolution, those of the folds included. */
  trainings: z.int(),
  /** The programs that got the cheap score, if there is one. */
  screened: z.int().optional(),
});
export type Summary = z.infer<typeof summarySchema>;
