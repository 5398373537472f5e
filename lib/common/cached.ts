/** Answers that are worked out once for each object. */

let calls = 0;

/** Drops the answers for objects that are not frozen. A user may have changed such an object since the last call. */
export function forgetUnfrozen(): void {
  calls++;
}

/** The same function, which works its answer out once for each object. The object must not change during a call. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new WeakMap<Key, { readonly value: Value; readonly lastCall: number }>();
  return (key) => {
    const known = answers.get(key);
    if (known && calls <= known.lastCall) return known.value;
    const value = compute(key);
    answers.set(key, { value, lastCall: Object.isFrozen(key) ? Infinity : calls });
    return value;
  };
}
