/** Which side of an association keeps a counter cache, and in which column. */
import { demodulize, pluralize, underscore } from "../inflector.ts";
import type { Reflection } from "./reflection.ts";

export function counterColumn({ options, isBelongsTo, model, name }: Reflection): string | null {
  if (typeof options.counterCache === "string") return options.counterCache;
  if (!isBelongsTo) return `${name}_count`;
  return options.counterCache ? `${pluralize(underscore(demodulize(model.name)))}_count` : null;
}

/** The target's `belongs_to` that counts in this association's column. */
export function countingInverse(reflection: Reflection): Reflection | undefined {
  const column = counterColumn(reflection);
  const { inverse } = reflection;
  const candidates = inverse ? [inverse] : [...reflection.klass.reflections.values()].filter((one) => one.isBelongsTo);
  return candidates.find(
    (one) => counterColumn(one) === column && (one.isPolymorphic || one.klass === reflection.model),
  );
}

export function hasCachedCounter(reflection: Reflection): boolean {
  if (reflection.options.counterCache) return true;
  const counted = countingInverse(reflection)?.options.counterCache;
  return Boolean(counted) && reflection.model.layout.types.has(counterColumn(reflection) ?? "");
}

export function hasActiveCounter(reflection: Reflection): boolean {
  if (!hasCachedCounter(reflection)) return false;
  return !(reflection.options.counterCache ? reflection : countingInverse(reflection))?.options.counterInactive;
}

/** Where the child knows its very owner, the child's own increment reaches the owner in memory. */
export function ownerCountsInMemory(reflection: Reflection): boolean {
  const { inverse } = reflection;
  return !(inverse && countingInverse(reflection) === inverse) && hasCachedCounter(reflection);
}
