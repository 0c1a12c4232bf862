/** Holds this thread up after each batch, using no processor, so that others start and take over. */
export function slowed<Batch, Result>(run: (batch: Batch) => Result) {
  const batches: Batch[] = [];
  const slow = (batch: Batch) => {
    batches.push(batch);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60 * batches.length);
    return run(batch);
  };
  return { run: slow, batches };
}
