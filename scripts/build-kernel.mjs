// Compiles the engine's SIMD kernel into a module that holds its bytes, since the solvers read no files.
import { statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/solver/engine/kernel/', import.meta.url));
const [source, target] = ['steps.as.ts', 'binary.js'];
const changedAt = file => statSync(folder + file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt(target) <= changedAt(source)) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
  const { error, stderr } = await asc.main(
    [source, '--baseDir', folder, '--outFile', 'steps.wasm', ...flags],
    {
      writeFile: (_name, bytes) =>
        writeFileSync(folder + target, `export const kernelBinary = new Uint8Array([${bytes.join()}]);\n`),
    },
  );
  if (error) throw new Error(`The kernel does not compile:\n${stderr}`);
}
