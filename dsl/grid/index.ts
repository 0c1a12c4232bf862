export { type Catalogue, catalogueOf, tilings } from './catalogue.js';
export { MOST_REGIONS } from './enumerate.js';
export { keyOfRelations, relationKey } from './keys.js';
export { gridLibrary } from './language.js';
export { effectOf } from './machine.js';
export { checkGrid, DEFAULT_GRID } from './moves.js';
export { arrange, asSettled, programOf, settle, type Settled } from './normal-form.js';
export type { GridMachine } from './own-machine.js';
export { groupOf, keyOfParts, type Part, partOf, partsOf, sequenceOf } from './parts.js';
export { groupLetter } from './relations.js';
export {
  type Block,
  holds,
  holdsOwn,
  isMove,
  lengthOf,
  type Place,
  placesOf,
  type Role,
  roleOfBody,
  type Statement,
  statement,
  statementsOf,
  stating,
  termOf,
  withBodies,
} from './statements.js';
export {
  blockOf,
  callIn,
  type Hole,
  instantiate,
  type Template,
  templateOf,
  withConstants,
} from './template.js';
export { shortened } from './shrink.js';
export { regularSpelling, widened } from './regular.js';
export type { Example } from './meaning/example.js';
export { inventionMeanings, type Meaning } from './meaning/inventions.js';
export { relationMeaning } from './meaning/relation.js';
export { counted, listOf } from './meaning/words.js';
