/** Runs `action` while this thread holds the lock at `words[at]`. */
export function locked<Result>(words: Int32Array, at: number, action: () => Result): Result {
  while (Atomics.compareExchange(words, at, 0, 1)) Atomics.wait(words, at, 1, 5);
  try {
    return action();
  } finally {
    Atomics.store(words, at, 0);
    Atomics.notify(words, at, 1);
  }
}

export function sharedIntegers(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}
