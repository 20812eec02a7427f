import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../support/eventually';
import { gxl } from '../support/gxl';
import {
  closeAll,
  executeCommand,
  expectLens,
  hoverAt,
  positionOf,
  replace,
  show,
  underCosts,
  write,
} from './support';

async function hintsIn(document) {
  const hints = await executeCommand(
    'vscode.executeInlayHintProvider',
    document.uri,
    new vscode.Range(0, 0, document.lineCount, 0),
  );
  return hints.map(({ label }) => label.map(({ value }) => value).join(''));
}

describe('an open comparison of files written on one line', () => {
  const second = size =>
    gxl({ x: { name: 'root' }, y: { name: 'leaf', size }, z: { name: 'new' } }, [['x', 'y']], {
      between: '',
    });
  let document, other;
  underCosts('default');
  before(async () => {
    other = await write('two.gxl', second(3));
    document = await show(
      await write(
        'one.gxl',
        gxl({ a: { name: 'root' }, b: { name: 'leaf', size: 1 } }, [['a', 'b']], { between: '' }),
      ),
    );
    await executeCommand('graphDiff.compare', document.uri, other);
    await show(document.uri);
  });
  after(closeAll);

  it('has a lens with the distance and the other file', () =>
    expectLens(document.uri, 'Distance 1.5 to two.gxl'));

  it('has hints with the counterpart and the cost, in both files', async () => {
    assert.deepEqual(await hintsIn(document), ['~ size: 1 → 3 · 0.5']);
    const theirs = await vscode.workspace.openTextDocument(other);
    await eventually(async () =>
      assert.deepEqual(await hintsIn(theirs), ['~ size: 1 → 3 · 0.5', '+ node added · 1']),
    );
  });

  it('shows old and new values on hover', async () => {
    assert.match(await hoverAt(document, positionOf(document, 'leaf')), /size \| 1 → 3/);
  });

  it('jumps to the counterpart', async () => {
    const place = positionOf(document, 'leaf');
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(place, place) });
    await executeCommand('graphDiff.goToCounterpart');
    const editor = vscode.window.activeTextEditor;
    assert.equal(editor.document.uri.path, other.path);
    assert.ok(editor.selection.active.isEqual(positionOf(editor.document, '<node id="y"')));
  });

  it('compares again on typing, unsaved', async () => {
    await replace(document, '>1<', '>3<');
    await expectLens(document.uri, 'Distance 1 to two.gxl');
  });

  it('keeps the last result, marked stale, while the text is broken', async () => {
    await replace(document, '</graph>', '</grap>');
    await expectLens(document.uri, 'Distance 1 to two.gxl (stale)');
    await replace(document, '</grap>', '</graph>');
    await expectLens(document.uri, 'Distance 1 to two.gxl');
  });

  it('follows a change on disk', async () => {
    await write('two.gxl', second(1));
    await expectLens(document.uri, 'Distance 1.5 to two.gxl');
  });

  it('takes operations over until the distance is 0, and can undo them', async () => {
    await show(document.uri);
    for (const [place, title, distance] of [
      ['leaf', 'Take size of node leaf from two.gxl', 1],
      ['<graph', 'Add node new from two.gxl', 0],
    ]) {
      const at = positionOf(document, place, 1);
      const action = await eventually(async () => {
        const actions = await executeCommand(
          'vscode.executeCodeActionProvider',
          document.uri,
          new vscode.Range(at, at),
          undefined,
          5,
        );
        assert.deepEqual(
          actions.map(each => each.title).filter(each => each !== 'Take all changes from two.gxl'),
          [title],
        );
        return actions.find(each => each.title === title);
      });
      await vscode.workspace.applyEdit(action.edit);
      await expectLens(document.uri, `Distance ${distance} to two.gxl`);
    }
    await executeCommand('undo');
    await expectLens(document.uri, 'Distance 1 to two.gxl');
  });

  it('keeps the result when the other file is deleted', async () => {
    await vscode.workspace.fs.delete(other);
    await expectLens(document.uri, 'Distance 1 to two.gxl (stale)');
  });
});

describe('a comparison of two formats', () => {
  after(closeAll);

  it('marks a DOT file, and leaves its language alone', async () => {
    const dot = await show(await write('pair.dot', 'graph { a -- b; c }'));
    await executeCommand(
      'graphDiff.compare',
      dot.uri,
      await write('pair.gxl', gxl({ 1: { name: 'a' }, 2: { name: 'b' } }, [[1, 2]])),
    );
    await expectLens(dot.uri, 'Distance 1 to pair.gxl');
    assert.deepEqual(await hintsIn(dot), ['− node removed · 1']);
    assert.notEqual(dot.languageId, 'gxl');
  });
});

describe('a comparison in a virtual file system', () => {
  after(closeAll);

  it('reads both files through the editor', async () => {
    const texts = { '/a.gxl': gxl({ a: {} }), '/b.gxl': gxl({ a: {}, b: {}, c: {} }) };
    const read = uri => Buffer.from(texts[uri.path] ?? assert.fail(vscode.FileSystemError.FileNotFound(uri)));
    const provider = vscode.workspace.registerFileSystemProvider('memory', {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: uri => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: read(uri).length }),
      readFile: read,
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map(name => [
          name,
          assert.fail,
        ]),
      ),
    });
    const first = await show(vscode.Uri.parse('memory:/a.gxl'));
    await executeCommand('graphDiff.compare', first.uri, vscode.Uri.parse('memory:/b.gxl'));
    await expectLens(first.uri, 'Distance 2 to b.gxl');
    provider.dispose();
  });
});

describe('an open comparison of edge lists', () => {
  underCosts('default');
  after(closeAll);

  it('has a hint on the row that changed', async () => {
    const other = await write('two.csv', 'from;to;size\r\nroot;leaf;3\r\n');
    const document = await show(await write('one.csv', 'source,target,size\nroot,leaf,1\n'));
    await executeCommand('graphDiff.compare', document.uri, other);
    await show(document.uri);
    await eventually(async () => assert.match((await hintsIn(document)).join(), /^~ size: 1 → 3/));
  });
});
