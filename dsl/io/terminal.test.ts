import { execFileSync } from 'node:child_process';
import { printable, printableLines, shellWord } from './terminal.js';

test('a shell reads each printed word as the path that it stands for', () => {
  const paths = [
    'runs/a-1',
    'my runs',
    "it's",
    '$HOME `id` "x" !',
    '~',
    '*',
    'é\\',
    "a\n'\\\x1b[2J7\u202e",
  ];
  const words = paths.map(shellWord);
  expect(words[0]).toBe(paths[0]);
  expect(words.map(printable)).toEqual(words);
  const read = execFileSync('bash', ['-c', `printf '%s\\0' ${words.join(' ')}`], {
    encoding: 'utf8',
  });
  expect(read.split('\0').slice(0, -1)).toEqual(paths);
  expect(shellWord('-x')).toBe('./-x');
});

test('control characters are spelt out, in a way that keeps JSON the same value', () => {
  const text = 'é\x1b[31m\r\n\x9b\u202e';
  expect(printable(text)).toBe('é\\u001b[31m\\u000d\\u000a\\u009b\\u202e');
  expect(printableLines(text)).toBe('é\\u001b[31m\\u000d\n\\u009b\\u202e');
  expect(JSON.parse(printable(JSON.stringify(text)))).toBe(text);
});
