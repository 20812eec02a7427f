// Seeded merges of real files, beside git's merge of the lines.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { presetSource } from '../../src/costs/cost-source';
import { compileFor } from '../../src/costs/fitted/resolve';
import { decode } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import type { Source } from '../../src/formats/writing/plan';
import { Merge } from '../../src/merge/merge';
import { describeConflict, type Merged } from '../../src/merge/result';
import { mergeAsGit } from '../../src/runtime/git-merge-file';
import type { Choices } from '../measure';
import { sharedFolder } from '../reference';
import { startTable } from '../table';

const FOLDERS = ['wild', 'revisions', 'commits', 'merges', 'muta', 'aids'];
const MAX_FILE_BYTES = 40_000;
const MAX_FILES_OF_FOLDER = 40;
const VERDICTS = ['right', 'wrong', 'true conflict', 'conflict at twins', 'needless conflict'];

interface Versions {
  base: string;
  ours: string;
  theirs: string;
}

type Seeded = Versions & { expected?: string; kinds: string[]; isRenumbered: boolean; isHidden: boolean };

/** The tests use the same oracle, and their code has no types. */
const { isSeedable, seededMerge, symmetricFile, verdictOn } = createRequire(__filename)(
  '../../test/support/seeded-merges',
) as {
  isSeedable(text: string): boolean;
  seededMerge(text: string, seed: number): Seeded | undefined;
  symmetricFile(seed: number): string;
  verdictOn(seeded: Seeded, text: string | undefined, doubtsMatch?: boolean): string;
};

function merged(texts: Versions, seconds: number): Merged {
  const sourceOf = (text: string): Source => ({ text, ...readGraph(text) });
  const sources = { base: sourceOf(texts.base), ours: sourceOf(texts.ours), theirs: sourceOf(texts.theirs) };
  const budget = { deadline: performance.now() + 1000 * seconds };
  return new Merge(
    sources,
    (...graphs) => compileFor(presetSource('fitted'), graphs),
    budget,
    mergeAsGit,
  ).result();
}

function realFiles(): string[] {
  return FOLDERS.flatMap(name => {
    const folder = path.join(sharedFolder, 'data', name);
    const texts = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .sort()
      .map(file => path.join(folder, file))
      .filter(
        file =>
          /\.(gxl|gst|gpr|graphml|gml|dot|gv)$/.test(file) && !/\.(after|ours|theirs|merged)\./.test(file),
      )
      .filter(file => statSync(file).size <= MAX_FILE_BYTES)
      .slice(0, 10 * MAX_FILES_OF_FOLDER)
      .map(file => decode(readFileSync(file)).text)
      .filter(isSeedable);
    return texts.filter((_, at) => at % Math.ceil(texts.length / MAX_FILES_OF_FOLDER) === 0);
  });
}

/** With `GRAPH_DIFF_FAILURES`, each wrong result and needless conflict is written to that folder. */
export async function merges({ pairs = 5000, seed: first = 0, timeLimit = 10 }: Choices): Promise<void> {
  const files = realFiles();
  const counts = new Map<string, number>();
  const count = (...key: string[]): number => counts.get(key.join()) ?? 0;
  for (let seed = first, done = 0; done < pairs; seed++) {
    const isSymmetric = seed % 10 === 0;
    const seeded = seededMerge(isSymmetric ? symmetricFile(seed / 10) : files[seed % files.length], seed);
    if (!seeded) continue;
    done++;
    let doubtsMatch = false;
    let text: string | undefined;
    let told: string;
    try {
      const result = merged(seeded, timeLimit);
      doubtsMatch = result.conflicts.some(({ kind }) => kind === 'match');
      [text, told] = [
        result.conflicts.length ? undefined : result.text,
        result.conflicts.map(describeConflict).join('\n'),
      ];
    } catch (error) {
      told = String(error);
    }
    const verdicts = {
      ours: verdictOn(seeded, text, doubtsMatch),
      git: verdictOn(seeded, mergeAsGit(seeded.base, seeded.ours, seeded.theirs)),
    };
    const kinds = [
      'all',
      seeded.isRenumbered ? 'a side renumbered' : 'ids kept',
      ...(isSymmetric ? ['symmetric'] : []),
      ...(seeded.kinds.includes('default') ? ['a default changed'] : []),
      ...(seeded.isHidden ? ['renumbered without a trace'] : []),
    ];
    for (const kind of kinds)
      for (const [tool, verdict] of Object.entries(verdicts))
        counts.set([kind, tool, verdict].join(), count(kind, tool, verdict) + 1);
    const folder = process.env.GRAPH_DIFF_FAILURES;
    if (!folder || !/wrong|needless/.test(verdicts.ours)) continue;
    mkdirSync(folder, { recursive: true });
    const { base, ours, theirs, expected } = seeded;
    const about = `${verdicts.ours} (git: ${verdicts.git}): ${seeded.kinds}${seeded.isHidden ? ', without a trace' : ''}\n${told}\n`;
    for (const [name, content] of Object.entries({ base, ours, theirs, expected, result: text, about }))
      writeFileSync(path.join(folder, `${seed}.${name}`), content ?? '');
  }
  console.log(`${pairs} seeded merges of ${files.length} real files, and of rings, stars and grids`);
  const row = startTable('Merges', 'By', ...VERDICTS);
  for (const kind of [
    'all',
    'ids kept',
    'a side renumbered',
    'symmetric',
    'a default changed',
    'renumbered without a trace',
  ])
    for (const tool of ['ours', 'git'])
      row(kind, tool, ...VERDICTS.map(verdict => count(kind, tool, verdict)));
}

/** The time of one merge as the file grows, with the ids kept and with one side renumbered. */
export async function mergeGrowth({ timeLimit = 60 }: Choices): Promise<void> {
  const row = startTable('Nodes', 'Ids kept, s', 'Renumbered, s');
  for (const size of [1000, 4000, 16_000]) {
    const file = (marked: number, shift: number): string => {
      const lines = Array.from({ length: size }, (_, at) => {
        const mark = at % 100 === marked ? '<attr name="mark"><int>1</int></attr>' : '';
        const name = `<attr name="name"><string>part ${at.toString(26).replace(/\d/g, digit => 'qrstuvwxyz'[Number(digit)])}</string></attr>`;
        return `<node id="n${at + shift}">${name}${mark}</node><edge from="n${(at >> 1) + shift}" to="n${at + shift}"/>\n`;
      });
      return `<gxl><graph id="g" edgemode="directed">\n${lines.join('')}</graph></gxl>\n`;
    };
    const seconds = [0, 1].map(shift => {
      const start = performance.now();
      const { conflicts } = merged(
        { base: file(-1, 0), ours: file(1, 0), theirs: file(2, shift) },
        timeLimit,
      );
      return conflicts.length ? NaN : (performance.now() - start) / 1000;
    });
    row(size, ...seconds);
  }
}
