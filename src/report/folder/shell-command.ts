function quoted(word: string): string {
  if (/^[\w%+,./:@-][\w%+,./:=@-]*$/.test(word)) return word;
  if (!/\p{Cc}/u.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  const octal = (char: string) =>
    [...new TextEncoder().encode(char)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return `$'${word.replace(/[\p{Cc}'\\]/gu, octal)}'`;
}

/** A line for a POSIX shell. It leaves out --redis, which changes no row and may hold a password. */
export function shellCommand(words: readonly string[]): string {
  const kept = words.filter((word, i) => !/^--redis(=|$)/.test(word) && words[i - 1] !== "--redis");
  return kept.map(quoted).join(" ");
}
