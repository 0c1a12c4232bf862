export { generateScene } from './generate.js';
export { renderScene } from './render.js';
export { cornerCounts, paints, type SceneShape } from './shapes.js';
export { sceneTasks } from './tasks.js';
