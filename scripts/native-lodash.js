// Stands in for lodash in the bundle. Chevrotain 11 is its only user, and calls these with arrays and plain objects alone.
// lodash's own versions run through many layers, each of which is slow the first time. Chevrotain 12 does without it.

const listOf = (collection) => (Array.isArray(collection) ? collection : values(collection));

export const { assign } = Object;
export const { isArray } = Array;
export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => undefined;
export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const has = (object, key) => Object.hasOwn(object ?? {}, key);
export const defaults = (object, others) => Object.assign(object, { ...others, ...object });
export const pickBy = (object, test) => Object.fromEntries(Object.entries(object).filter(([, value]) => test(value)));

export const compact = (list) => list.filter(Boolean);
export const difference = (list, others) => list.filter((item) => !others.includes(item));
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list, count = 1) => list.slice(0, Math.max(0, list.length - count));
export const first = (list) => list?.[0];
export const flatten = (list) => list.flat();
export const indexOf = (list, item) => list.indexOf(item);
export const last = (list) => list?.at(-1);
export const uniq = (list) => [...new Set(list)];

export const clone = (collection) => (isArray(collection) ? collection.slice() : collection && { ...collection });
export const every = (collection, test) => listOf(collection).every(test);
export const filter = (collection, test) => listOf(collection).filter(test);
export const find = (collection, test) => listOf(collection).find(test);
export const flatMap = (collection, change) => listOf(collection).flatMap(change);
export const includes = (collection, item) => listOf(collection).includes(item);
export const isEmpty = (collection) => listOf(collection).length === 0;
export const reject = (collection, test) => listOf(collection).filter((item) => !test(item));
export const some = (collection, test) => listOf(collection).some(test);

export const map = (collection, change) =>
  isArray(collection) ? collection.map(change) : keys(collection).map((key) => change(collection[key], key));

export const forEach = (collection, visit) => void map(collection, visit);

export function reduce(collection, add, sum) {
  forEach(collection, (item, key) => (sum = add(sum, item, key)));
  return sum;
}

export function groupBy(collection, keyOf) {
  const groups = {};
  for (const item of listOf(collection)) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}
