// Compiles the engine's kernel into a module that holds its bytes, since the solvers read no files.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const solver = fileURLToPath(new URL('../src/solver/', import.meta.url));
const target = `${solver}engine/kernel/binary.js`;
const FLAGS =
  '-O3 --enable simd --runtime minimal --exportRuntime --noAssert --uncheckedBehavior always --outFile kernel.wasm';

/** @type {(file: string) => number} */
const changedAt = file => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = readdirSync(solver, { recursive: true, encoding: 'utf8' }).filter(name =>
  name.endsWith('.ts'),
);

if (sources.some(name => changedAt(solver + name) >= changedAt(target))) {
  const { default: asc } = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main(
    ['engine/kernel/main.as.ts', '--baseDir', solver, ...FLAGS.split(' ')],
    {
      writeFile: (_name, bytes) =>
        writeFileSync(
          target,
          `export const kernelBinary = Buffer.from('${Buffer.from(bytes).toString('base64')}', 'base64');\n`,
        ),
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
}
