import type { Checkout } from './checkout.ts';
import { type GitOptions, git, nulJoined, nulSeparated } from './git.ts';

/** The value that .gitattributes gives each of the paths, in their order. */
export async function attributeOf(
  checkout: Checkout,
  name: string,
  paths: string[],
  options?: GitOptions,
): Promise<string[]> {
  if (paths.length === 0) return [];
  const input = nulJoined(paths);
  const fields = nulSeparated(await git(checkout, ['check-attr', '-z', '--stdin', name], { ...options, input }));
  return paths.map((_, at) => fields[at * 3 + 2] ?? '');
}
