import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CLI, folderWith } from './command-line';
import { runGit } from './git';

/** A new git repository with these files in its first commit, on the branch `main`. */
export function repositoryWith(files) {
  const folder = folderWith();
  const git = (...words) => runGit(folder, ...words).trim();
  /** A file whose text is null is removed. Returns the commit's hash. */
  const commit = (message, changes = {}) => {
    for (const [name, text] of Object.entries(changes)) {
      if (text === null) git('rm', '-q', '--', name);
      else folder.write(name, text);
    }
    git('add', '-A');
    git('commit', '-q', '--allow-empty', '-m', message);
    return git('rev-parse', 'HEAD');
  };
  const runIn = (below, ...words) =>
    spawnSync(process.execPath, [CLI, ...words], {
      cwd: path.resolve(folder.cwd, below),
      env: folder.env,
      encoding: 'utf8',
    });
  git('init', '-q', '-b', 'main');
  return { ...folder, git, commit, runIn, first: commit('Begin', files) };
}

/** GXL for `a>b c`, whose nodes are known by a name. Another `shift` gives them other ids, order and layout of lines. */
export function namedGxl(description, shift = 0, attributes = {}) {
  const words = description.split(' ');
  const names = [...new Set(words.flatMap(word => word.split('>')))];
  const id = name => `n${(names.indexOf(name) + shift) % names.length}`;
  const nodes = names.map(name => {
    const values = Object.entries({ name, ...attributes[name] });
    return `<node id="${id(name)}">${values.map(([key, value]) => `<attr name="${key}"><string>${value}</string></attr>`).join('')}</node>`;
  });
  const edges = words
    .filter(word => word.includes('>'))
    .map(word => `<edge from="${id(word.split('>')[0])}" to="${id(word.split('>')[1])}"/>`);
  const lines = [
    '<gxl>',
    '<graph id="g" edgemode="directed">',
    ...nodes.sort(),
    ...edges,
    '</graph>',
    '</gxl>',
  ];
  return `${lines.join(shift ? '\n    ' : '\n')}\n`;
}
