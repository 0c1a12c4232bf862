// A figure as a file. Each converter is loaded when it is first needed.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import type { Figure } from '../figures/canvas.js';

export const figureFormats = ['svg', 'png', 'pdf', 'csv'] as const;
export type FigureFormat = (typeof figureFormats)[number];

/** A chart is 5 inches wide as a PDF, and at that width its PNG has 384 dots an inch. */
const PNG_ZOOM = 4;
const PNG_MAX_SIDE = 4096;
const POINTS_PER_PIXEL = 0.75;

const packaged = (path: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(path));

/** Fonts come from a package, so that output does not depend on what the machine has. */
const font = (weight: '400Regular' | '700Bold'): Buffer =>
  packaged(`@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`);

let rasteriserReady: Promise<void> | undefined;

async function png({ svg, width, height }: Figure): Promise<Buffer> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (rasteriserReady ??= initWasm(new Uint8Array(packaged('@resvg/resvg-wasm/index_bg.wasm'))));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: Math.min(PNG_ZOOM, PNG_MAX_SIDE / Math.max(width, height)) },
    font: { fontBuffers: [font('400Regular'), font('700Bold')] },
  });
  const image = renderer.render();
  try {
    return Buffer.from(image.asPng());
  } finally {
    image.free();
    renderer.free();
  }
}

async function pdf({ svg, width, height }: Figure): Promise<Buffer> {
  const { default: PdfDocument } = await import('pdfkit');
  const { default: addSvg } = await import('svg-to-pdfkit');
  const document = new PdfDocument({
    size: [width * POINTS_PER_PIXEL, height * POINTS_PER_PIXEL],
    // A fixed date keeps the bytes the same from one plot to the next.
    info: { Creator: 'gssnn', CreationDate: new Date(0) },
  });
  document.registerFont('regular', font('400Regular')).registerFont('bold', font('700Bold'));
  addSvg(document, svg, 0, 0, { fontCallback: (_, bold) => (bold ? 'bold' : 'regular') });
  document.end();
  return buffer(document);
}

async function csv({ table }: Figure): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  // Names come from users, and a spreadsheet would run one that starts like a formula.
  return stringify([...table], {
    escape_formulas: true,
    quoted_string: true,
    cast: { number: (value) => String(Number(value.toFixed(6))) },
  });
}

export async function encodeFigure(figure: Figure, format: FigureFormat): Promise<string | Buffer> {
  return format === 'svg' ? `${figure.svg}\n` : { png, pdf, csv }[format](figure);
}
