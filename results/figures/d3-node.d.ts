declare module 'd3-node' {
  import type { Selection } from 'd3';

  export class D3Node {
    createSVG(width: number, height: number): Selection<SVGElement, unknown, null, undefined>;
    svgString(): string;
  }
}
