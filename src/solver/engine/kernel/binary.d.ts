/** `main.as.ts` as a WebAssembly module. `npm run build` writes `binary.js`. */
export const kernelBinary: Uint8Array<ArrayBuffer>;
