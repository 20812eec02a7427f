import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { ROOT } from '../../scripts/programs';

test('no file of the source imports itself, by any detour, types included', () => {
  const source = path.join(ROOT, 'src');
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter(file =>
    /\.tsx?$/.test(file),
  );
  const byModule = new Map(files.map(file => [file.replace(/\.tsx?$/, ''), file]));
  const importsOf = file =>
    ts
      .preProcessFile(readFileSync(path.join(source, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .flatMap(({ fileName }) => byModule.get(path.join(path.dirname(file), fileName)) ?? []);
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    else if (!done.has(file)) for (const next of new Set(importsOf(file))) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  assert.ok(importsOf('library.ts').length > 5);
  assert.deepEqual(circles, []);
});
