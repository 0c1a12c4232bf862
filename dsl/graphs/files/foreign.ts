// Formats that are not read. Each is refused by its name, since its lines could pass for edges.
const BY_BYTES: readonly (readonly [start: string, name: string])[] = [
  ['\x93NUMPY', 'a NumPy array (numpy.savetxt writes one as text)'],
  ['MATLAB 5', 'a MATLAB file (writematrix writes a matrix as text)'],
  ['MATLAB 7', 'a MATLAB file (writematrix writes a matrix as text)'],
  ['PK\x03\x04', 'a zip archive, such as an Excel workbook or a NumPy .npz'],
  ['\xD0\xCF\x11\xE0', 'an Excel workbook'],
  ['\x1F\x8B', 'compressed with gzip, as an R data file is too'],
  ['BZh9', 'compressed with bzip2'],
  ['\x89HDF', 'an HDF5 file'],
  ['PAR1', 'a Parquet table'],
  ['\x89PNG', 'a picture'],
  ['\xFF\xD8\xFF', 'a picture'],
  ['%PDF', 'a PDF'],
  ...[2, 3, 4, 5].map(
    (protocol) => [`\x80${String.fromCharCode(protocol)}`, 'a Python pickle'] as const,
  ),
];

const BY_TEXT: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^(```mermaid|(graph|flowchart) +(TB|TD|BT|LR|RL)\b(?!\s*\{))/, 'a Mermaid diagram'],
  [/^@startuml/, 'a PlantUML diagram'],
  [/^>>(graph6|sparse6|digraph6)<</, 'in the graph6 or sparse6 format'],
  [/^LEDA\.GRAPH/, 'in the LEDA format'],
  [/^nodedef>/i, 'in the GDF format'],
  [/^dl[\s,]+(n|nr|nm)\s*=/i, "in UCINET's DL format"],
  [/^\*node data/i, 'in the VNA format'],
  [/^\(tlp\b/, "in Tulip's format"],
  [/^IGRAPH /, "igraph's printed summary"],
  [/^(Multi)?(Di)?Graph (named .* )?with \d+ nodes/, "NetworkX's printed summary"],
  [/^(---\s*$|!!python|\w+:\s*\n\s*- )/m, 'YAML'],
  [
    /^(import \w+( as \w+|(?=[\r\n]))|from [\w.]+ import |library\(|\w+ *<- *[\w.]+\()/,
    'a script, which is never run',
  ],
];

const BY_ENDING: Readonly<Record<string, string>> = {
  '.g6': 'in the graph6 format',
  '.s6': 'in the sparse6 format',
  '.lgl': 'in the LGL format',
};

const refusal = (name: string): Error =>
  new Error(`it is ${name}; save the graph as GraphML, or as text with an edge a line`);

export function refuseBinary(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 16);
  const found = BY_BYTES.find(([magic]) => start.startsWith(magic));
  if (found) throw refusal(found[1]);
}

/** `start` is the beginning of the text, after any comments. */
export function refuseForeign(start: string, ending: string): void {
  const name =
    BY_TEXT.find(([pattern]) => pattern.exec(start)?.index === 0)?.[1] ?? BY_ENDING[ending];
  if (name) throw refusal(name);
  // eslint-disable-next-line no-control-regex -- These are what text does not have.
  if (/[\0-\x08]/.test(start)) throw refusal('not text');
}
