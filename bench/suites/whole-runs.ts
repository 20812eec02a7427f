import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readGraph } from '../../src/formats/read-graph';
import type { GraphElement } from '../../src/graph/graph';
import { bundlePath } from '../../src/runtime/bundles';
import { makeRevision, scratch, timeCommand, timeNode } from '../command-line';
import { median, type Choices } from '../measure';
import { buildRelease, LAST_RELEASE } from '../release';
import { startTable } from '../table';

const SEED = 8123;
const NODE = process.execPath;

/** NaN if the program is missing or fails. */
function secondsOf([program, ...words]: string[]): number {
  const startedAt = performance.now();
  const { status } = spawnSync(program, words, { cwd: scratch, stdio: ['ignore', 'pipe', 'ignore'] });
  return status === 0 ? (performance.now() - startedAt) / 1000 : NaN;
}

function written(name: string, text: string): string {
  writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

/** A generated GXL file as GraphML and as DOT. */
function converted(file: string): string[] {
  const { nodes, edges } = readGraph(readFileSync(file, 'utf8')).graph;
  const data = ({ attributes }: GraphElement, prefix: string): string =>
    [...attributes].map(([name, value]) => `<data key="${prefix}${name}">${String(value)}</data>`).join('');
  const list = ({ attributes }: GraphElement): string =>
    [...attributes].map(([name, value]) => `${name.replace('name', 'label')}="${String(value)}"`).join(', ');
  const graphml = [
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...['node kind', 'node name', 'edge kind'].map(key => {
      const [domain, name] = key.split(' ');
      return `<key id="${domain[0]}${name}" for="${domain}" attr.name="${name}" attr.type="string"/>`;
    }),
    '<graph edgedefault="directed">',
    ...nodes.map(node => `<node id="${node.id}">${data(node, 'n')}</node>`),
    ...edges.map(
      edge =>
        `<edge source="${nodes[edge.source].id}" target="${nodes[edge.target].id}">${data(edge, 'e')}</edge>`,
    ),
    '</graph></graphml>',
  ];
  const dot = [
    'digraph {',
    ...nodes.map(node => `  ${node.id} [${list(node)}];`),
    ...edges.map(edge => `  ${nodes[edge.source].id} -> ${nodes[edge.target].id} [${list(edge)}];`),
    '}',
  ];
  return [written('large.graphml', graphml.join('\n')), written('large.dot', dot.join('\n'))];
}

/** What a user waits for, each beside a peer that is run in turn with it. */
export function wholeRuns({ release = buildRelease(LAST_RELEASE) }: Choices): void {
  const row = startTable('Work', 'Seconds', 'Beside', 'Its seconds', 'Ratio', 'Target');
  const race = (
    title: string,
    own: string[],
    peer: string,
    theirs: string[],
    target: number,
    runs: number,
  ): void => {
    const pairs = Array.from({ length: runs }, () => [own, theirs].map(secondsOf));
    const [ours, others] = [0, 1].map(side => median(pairs.map(pair => pair[side])));
    row(title, ours, peer, others, median(pairs.map(([p, q]) => p / q)), target);
  };
  const [cli, bare] = [
    [NODE, bundlePath('node/cli.js')],
    [NODE, written('empty.js', '')],
  ];
  const small = makeRevision(8, 2, SEED, 'named').files;
  race('Two files of 8 nodes', [...cli, ...small, '--costs', 'fitted'], 'Bare Node', bare, 3.5, 31);
  const fromGit = ['graph.gxl', ...small.flatMap(file => [file, '0'.repeat(40), '100644'])];
  race('The same through `git-driver`', [...cli, 'git-driver', ...fromGit], 'Bare Node', bare, 3.5, 31);

  const large = makeRevision(100_000, 100, SEED, 'named').files;
  const [graphml, dot] = converted(large[0]);
  const read = [
    NODE,
    '-e',
    'require(process.argv[1]).readGraphFile(process.argv[2])',
    bundlePath('node/library.js'),
  ];
  const igraph = [
    process.env.PYTHON ?? 'python3',
    '-c',
    'import igraph, sys; igraph.Graph.Read_GraphML(sys.argv[1])',
  ];
  race('Read 100,000 nodes of GraphML', [...read, graphml], 'igraph', [...igraph, graphml], 1, 5);
  race('The same as DOT', [...read, dot], '`gc`', ['gc', dot], 1, 5);
  race(
    'The same as GXL',
    [...read, large[0]],
    '`xmllint --stream`',
    ['xmllint', '--stream', '--noout', large[0]],
    4,
    5,
  );

  const sizes = startTable(
    'Named revision',
    'Seconds',
    'Peak MB',
    'Proven',
    'Time against the release',
    'Memory',
  );
  const runs = Array.from({ length: 3 }, () =>
    [cli[1], path.join(release, 'dist/node/cli.js')].map(script =>
      timeNode(script, ...large, '--costs', 'fitted'),
    ),
  );
  const measures = ['seconds', 'peakMb'] as const;
  sizes(
    '100,000 nodes',
    ...measures.map(measure => median(runs.map(([own]) => own[measure]))),
    String(runs[0][0].stdout.includes('proven optimal')),
    ...measures.map(measure => median(runs.map(([own, theirs]) => own[measure] / theirs[measure]))),
  );
  const largest = timeCommand(...makeRevision(500_000, 100, SEED, 'named').files, '--costs', 'fitted');
  sizes(
    '500,000 nodes',
    largest.seconds,
    largest.peakMb,
    String(largest.stdout.includes('proven optimal')),
    '',
    '',
  );
}
