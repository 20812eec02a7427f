import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { sharedFolder } from '../../bench/reference';
import { isEditable } from '../../src/edit/syntaxes';
import { applyEdits } from '../../src/edit/text-edit';
import { decodeText } from '../../src/formats/decode';
import { readGraph } from '../../src/formats/read-graph';
import { takeOver, takeOverRequestOf } from '../../src/language/take-over';
import { compareTexts } from '../support/graphs';
import { needsProgram, needsPython } from '../support/oracles';

const folder = path.join(sharedFolder, 'data/revisions');
const skip = existsSync(folder) ? false : 'no data sets: set GRAPH_DIFF_DATA';

const NETWORKX = `
import io, json, sys, warnings, networkx
warnings.simplefilter('ignore')
def reads(format, text):
    try:
        networkx.read_graphml(io.BytesIO(text.encode())) if format == 'graphml' else networkx.parse_gml(text, label='id')
        return True
    except Exception:
        return False
print(json.dumps([reads(*file) for file in json.load(sys.stdin.buffer)]))`;

let edits;

/** Each first revision, and its text after taking all changes over from the second. */
function takenOver() {
  return (edits ??= readdirSync(folder)
    .filter(name => name.includes('.before.'))
    .flatMap(name => {
      const [own, donor] = [name, name.replace('.before.', '.after.')]
        .map(each => decodeText(readFileSync(path.join(folder, each))))
        .map(text => ({ text, ...readGraph(text) }));
      if (!isEditable(own.format)) return [];
      const comparison = compareTexts(own.text, donor.text, 'default', { timeLimit: 0.1 });
      const after = applyEdits(own.text, takeOver(own, donor, takeOverRequestOf(comparison, 'all', 0)));
      return [{ name, format: own.format, before: own.text, after, wanted: donor.text }];
    }));
}

test('taking all changes of a real commit over gives its second graph', { skip }, () => {
  assert.ok(takenOver().length > 40);
  for (const { name, after, wanted } of takenOver())
    assert.ok(compareTexts(after, wanted, 'unit').identical, name);
});

function assertStillRead(files, reads) {
  const [before, after] = ['before', 'after'].map(version =>
    reads(files.map(file => [file.format, file[version]])),
  );
  assert.ok(before.filter(Boolean).length > files.length / 2);
  assert.deepEqual(
    files.filter((_, at) => before[at] && !after[at]).map(({ name }) => name),
    [],
  );
}

test('Graphviz still reads the edited files', { skip: skip || needsProgram('nop').skip }, () =>
  assertStillRead(
    takenOver().filter(({ format }) => format === 'dot'),
    files => files.map(([, input]) => spawnSync('nop', ['-p'], { input }).status === 0),
  ),
);

const { python, skip: lacksNetworkx } = needsPython('networkx');

test('networkx still reads the edited files', { skip: skip || lacksNetworkx }, () =>
  assertStillRead(
    takenOver().filter(({ format }) => format === 'graphml' || format === 'gml'),
    files =>
      JSON.parse(
        spawnSync(python, ['-c', NETWORKX], { input: JSON.stringify(files), encoding: 'utf8' }).stdout,
      ),
  ),
);
