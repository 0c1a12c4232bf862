import { enter, type Contest } from './contest.js';

console.log(JSON.stringify(await enter(JSON.parse(process.argv[2]) as Contest)));
