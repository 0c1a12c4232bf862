export { reuseInventions } from './reuse.js';
export { type Abstraction, compress, type Compression, type CompressOptions } from './compress.js';
export { type Learning, learnInventions, nameSteps } from './learn.js';
export { retireUnused } from './retire.js';
