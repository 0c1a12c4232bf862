export { reuseInventions } from './reuse.js';
export { type Abstraction, compress, type Compression, type CompressOptions } from './compress.js';
export { type Learning, learnInventions } from './learn.js';
export { namesNeeded, retireUnused } from './retire.js';
