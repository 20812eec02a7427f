// The engine's core, and what it imports, is compiled twice: as TypeScript, and by AssemblyScript to
// WebAssembly. So it names these number types, and does without closures, destructuring and for-of.
type i32 = number;
type f64 = number;
