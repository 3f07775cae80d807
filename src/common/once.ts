// Answers that are worked out once and kept.

/** For each object, as long as that object lives. */
export function oncePer<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** A table of its own for each object. */
export function tablePer<K extends object, V>(): (owner: K) => Map<string, V> {
  return oncePer(() => new Map<string, V>());
}

const MAX_TEXTS = 5000;

/** For short texts that come again and again, such as names. A long-lived process forgets them now and then. */
export function oncePerText<V>(compute: (text: string) => V): (text: string) => V {
  const known = new Map<string, V>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined && !known.has(text)) {
      if (known.size >= MAX_TEXTS) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value as V;
  };
}
