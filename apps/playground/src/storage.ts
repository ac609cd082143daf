// Browsers may refuse storage, or run out of it. The playground then works without.
const PREFIX = 'pecos-playground:';

/** What was saved under a key, if anything. */
export function load(key: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Saves a text, or with none forgets the key. Returns whether that worked. */
export function save(key: string, text: string | undefined): boolean {
  try {
    if (text === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, text);
    return true;
  } catch {
    return false;
  }
}
