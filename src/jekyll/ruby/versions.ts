// Versions of gems, and the requirements that a Gemfile puts on them.

const numbersOf = (version: string): number[] => version.split(".").map(Number);

function compareVersions(left: readonly number[], right: readonly number[]): number {
  const differences = [...left, ...right].map((_, index) => (left[index] ?? 0) - (right[index] ?? 0));
  return Math.sign(differences.find(Boolean) ?? 0);
}

/** Each requirement is such as `~> 7.6`, `< 8` or `7.6.1`. */
export function satisfies(version: string, requirements: readonly string[]): boolean {
  const given = numbersOf(version);
  return requirements.every((requirement) => {
    const [, operator = "", number = ""] = /^(\S*?)\s*(\d.*)/.exec(requirement) ?? [];
    const wanted = numbersOf(number);
    const order = compareVersions(given, wanted);
    if (operator === "!=") return order !== 0;
    if (operator !== "~>") return (operator || "=").includes("<=>".charAt(order + 1));
    const fixed = wanted.slice(0, Math.max(1, wanted.length - 1));
    return order >= 0 && compareVersions(given.slice(0, fixed.length), fixed) === 0;
  });
}

/** The newest of `versions` that meets the requirements. */
export const newestOf = (versions: readonly string[], requirements: readonly string[]): string | undefined =>
  versions
    .filter((version) => satisfies(version, requirements))
    .sort((a, b) => compareVersions(numbersOf(b), numbersOf(a)))[0];
