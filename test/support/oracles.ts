// Other programs that tests check against. Without one its tests are skipped, but not under `.ci/run`.
import { spawnSync } from 'node:child_process';
import { findOnPath } from '../../scripts/programs';

function needs(what, isThere) {
  if (!isThere && process.env.GRAPH_DIFF_ORACLES === 'required')
    throw new Error(`These tests need ${what}, and GRAPH_DIFF_ORACLES says that none may be skipped.`);
  return { skip: !isThere && `it needs ${what}` };
}

/** A test's options. */
export const needsProgram = name => needs(name, findOnPath(name));

/** Debian's packages are for its own Python, which may not be the first on the path. */
function pythonWith(module) {
  const candidates = process.env.PYTHON ? [process.env.PYTHON] : ['python3', '/usr/bin/python3'];
  return candidates.find(program => spawnSync(program, ['-c', `import ${module}`]).status === 0);
}

/** A test's options, and as `python` the program to run. */
export function needsPython(module) {
  const python = pythonWith(module);
  return { ...needs(module, python), python };
}
