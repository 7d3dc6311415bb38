/** The values that the flags give to any of these options, as `--name value` or `--name=value`. */
export function valuesOf(flags: string[], ...names: string[]): string[] {
  return flags.flatMap((flag, at) => {
    if (names.includes(flag)) return flags[at + 1] ?? [];
    return names.includes(optionName(flag)) ? flag.slice(flag.indexOf('=') + 1) : [];
  });
}

export function hasFlag(flags: string[], ...names: string[]): boolean {
  return flags.some((flag) => names.includes(optionName(flag)));
}

/** The flags without these options, each of which takes a value. */
export function withoutOptions(flags: string[], ...names: string[]): string[] {
  return flags.filter((flag, at) => !names.includes(optionName(flag)) && !names.includes(flags[at - 1] ?? ''));
}

export function optionName(flag: string): string {
  return flag.replace(/=.*/s, '');
}

export function allowsNoWarnings({ flags }: { flags: string[] }): boolean {
  return valuesOf(flags, '--max-warnings').at(-1) === '0';
}
