// What `gssnn/networks` offers. Every name here is kept in all later releases; the index's others are not.
export type { EngineName, EngineReport, Scores } from './index.js';
export type { OwnEncoder, Raster } from './index.js';
