import type { TransformContext } from "../transform.ts";

/** Makes a function of a file work out its answer once, however many transforms ask. */
export function perFile<T>(compute: (context: TransformContext) => T): (context: TransformContext) => T {
  const known = new WeakMap<TransformContext, { value: T }>();
  return (context) => {
    const entry = known.get(context) ?? { value: compute(context) };
    known.set(context, entry);
    return entry.value;
  };
}
