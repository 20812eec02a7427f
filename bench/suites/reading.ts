import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { bundlePath } from '../../src/runtime/bundles';
import { scratch, timeNode } from '../command-line';
import { startTable } from '../table';

const FORMATS: Record<string, [head: string, item: (n: number) => string, tail: string]> = {
  GXL: [
    '<gxl><graph>',
    n =>
      `<node id="n${n}"><attr name="label"><string>item ${n}</string></attr></node><edge from="n${n}" to="n${n >> 1}"><attr name="weight"><int>${n % 9}</int></attr></edge>`,
    '</graph></gxl>',
  ],
  GraphML: [
    '<graphml><graph>',
    n =>
      `<node id="n${n}"><data key="label">item ${n}</data></node><edge source="n${n}" target="n${n >> 1}"><data key="weight">${n % 9}</data></edge>`,
    '</graph></graphml>',
  ],
  GML: [
    'graph [',
    n =>
      `node [\n  id ${n}\n  label "item ${n}"\n]\nedge [\n  source ${n}\n  target ${n >> 1}\n  weight ${n % 9}\n]`,
    ']',
  ],
  DOT: [
    'digraph {',
    n => `  n${n} [label="item ${n}", shape=box];\n  n${n} -> n${n >> 1} [weight=${n % 9}, color=gray];`,
    '}',
  ],
  GEXF: [
    '<gexf><graph>',
    n =>
      `<nodes><node id="n${n}" label="item ${n}"/></nodes><edges><edge source="n${n}" target="n${n >> 1}" weight="${n % 9}"/></edges>`,
    '</graph></gexf>',
  ],
};

/** A whole process that reads one large file. */
export function reading(): void {
  const row = startTable('Format', 'MB', 'Elements', 'Run s', 'Peak MB');
  for (const [format, [head, item, tail]] of Object.entries(FORMATS)) {
    for (const megabytes of [10, 100]) {
      const lines = [head];
      for (let size = 0; size < megabytes * 1e6;)
        size += lines[lines.push(item(lines.length - 1)) - 1].length + 1;
      const file = path.join(scratch, format);
      writeFileSync(file, [...lines, tail].join('\n'));
      const { seconds, peakMb } = timeNode(
        '-e',
        'require(process.argv[1]).readGraphFile(process.argv[2])',
        bundlePath('node/library.js'),
        file,
      );
      row(format, statSync(file).size / 1e6, 2 * (lines.length - 1), seconds, peakMb);
    }
  }
  splitting();
}

/** A search in a file of many graphs. Four times the graphs should take at most four times as long. */
function splitting(): void {
  const row = startTable('Graphs in one file', 'Run s', 'Peak MB');
  for (const count of [10_500, 42_000]) {
    const graphs = Array.from({ length: count }, (_, id) => `t # ${id}\nv 0 C\nv 1 a${id}\ne 0 1 1\n`);
    const file = path.join(scratch, 'database.txt');
    writeFileSync(file, graphs.join(''));
    const { seconds, peakMb } = timeNode(
      bundlePath('node/cli.js'),
      'nearest',
      `${file}#0`,
      file,
      '--threads',
      '1',
    );
    row(count, seconds, peakMb);
  }
}
