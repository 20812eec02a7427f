import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { median } from '../../src/picture/geometry';
import { scratch, timeCommand } from '../command-line';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

const RUNS = 5;
const COMMITS = 200;
const NODES = 50;

function medianSeconds(...words: string[]): number {
  return median(Array.from({ length: RUNS }, () => timeCommand(...words).seconds));
}

/** One commit to a grammar of 78 graphs, against each of its pairs alone. The target is a ratio of 6 at most. */
export function review(): void {
  const folders = ['before', 'after'].map(side => path.join(sharedFolder, `data/releases/grammar-${side}`));
  const names = readdirSync(folders[0], { recursive: true, encoding: 'utf8' }).filter(name =>
    /\.g\w\w$/.test(name),
  );
  const alone = names.map(
    name => timeCommand(...folders.map(folder => path.join(folder, name)), '--costs', 'fitted').seconds,
  );
  const whole = medianSeconds('review', ...folders);
  const row = startTable('Pairs', 'Review s', 'Median pair s', 'Ratio', 'Slowest pair s', 'Ratio');
  row(
    names.length,
    whole,
    median(alone),
    whole / median(alone),
    Math.max(...alone),
    whole / Math.max(...alone),
  );
}

/** The history of a GXL file in which each commit makes one edit, and renumbers the nodes. The target is 5 s. */
export function history(): void {
  const cwd = path.join(scratch, 'history');
  const nodes = Array.from({ length: NODES }, (_, at) => ({
    name: `service ${at}`,
    version: 1,
    calls: [(at + 1) % NODES, (7 * at + 3) % NODES],
  }));
  const commits = Array.from({ length: COMMITS }, (_, commit) => {
    const node = nodes[(13 * commit) % NODES];
    if (commit % 3 === 0) node.version++;
    else if (commit % 3 === 1) node.calls[1] = (node.calls[1] + 5) % NODES;
    else node.name += 'x';
    const id = (at: number): string => `n${(at + commit) % NODES}`;
    const elements = nodes.flatMap(({ name, version, calls }, at) => [
      `<node id="${id(at)}"><attr name="name"><string>${name}</string></attr><attr name="version"><int>${version}</int></attr></node>`,
      ...calls.map(target => `<edge from="${id(at)}" to="${id(target)}"/>`),
    ]);
    const text = `<gxl><graph id="g">\n${elements.join('\n')}\n</graph></gxl>\n`;
    const committer = `bench <bench@example.invalid> ${1_700_000_000 + commit} +0000`;
    return `commit refs/heads/main\ncommitter ${committer}\ndata 4\nEdit\nM 644 inline g.gxl\ndata ${text.length}\n${text}\n`;
  });
  execFileSync('git', ['init', '-q', '-b', 'main', cwd]);
  execFileSync('git', ['fast-import', '--quiet'], { cwd, input: commits.join('') });
  execFileSync('git', ['reset', '-q', '--hard'], { cwd });
  const row = startTable('Command', 'Commits', 'Nodes', 'Seconds');
  for (const [command, ...flags] of [['log'], ['log', '--node', 'service 1'], ['blame']])
    row(
      [command, ...flags].join(' '),
      COMMITS,
      NODES,
      medianSeconds(command, path.join(cwd, 'g.gxl'), ...flags),
    );
}
