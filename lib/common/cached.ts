/** The same function, which works its answer out once for each object. The object must not change. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new WeakMap<Key, Value>();
  return (key) => answers.getOrInsertComputed(key, compute);
}
