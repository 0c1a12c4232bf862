import { range } from 'd3';
import fc from 'fast-check';
import {
  isomorphic,
  parseProgram,
  printTerm,
  runProgram,
  size,
  transcribe,
  transcribeGreedily,
} from '../index.js';
import { anyProgram } from '../programs.fixture.js';

test("any program's graph is transcribed with its ids and ports, and greedily with its shape", () => {
  const property = fc.property(anyProgram, (program) => {
    const { valid, graph } = runProgram(program);
    fc.pre(valid);
    expect(runProgram(transcribe(graph.edges))).toEqual({ valid, graph });
    expect(isomorphic(runProgram(transcribeGreedily(graph.edges)).graph, graph)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a program too long to nest still reads back', () => {
  const program = transcribe(range(300).map((i) => ({ source: i, target: i + 1, port: i % 2 })));
  expect(size(program)).toBeGreaterThan(1000);
  expect(runProgram(parseProgram(printTerm(program))).graph.edges).toHaveLength(300);
});
