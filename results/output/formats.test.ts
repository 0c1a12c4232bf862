import { encodeFigure } from './formats.js';

test("a table keeps users' text as text", async () => {
  const table = [['=1+1', '@name', '007', 'a,"b"', 1 / 3, undefined]];
  expect(await encodeFigure({ svg: '', width: 1, height: 1, table }, 'csv')).toBe(
    `"'=1+1","'@name","007","a,""b""",0.333333,\n`,
  );
});
