// With core.autocrlf or core.eol, a checkout has other line ends than the commit, which is what CI checks.
import { join } from 'node:path';
import type { Checkout } from '../git/checkout.ts';
import { askGit, type GitOptions, git, nulSeparated, runGit } from '../git/git.ts';
import { linkStatOf, readBytes } from '../shared/files.ts';
import { inBatches } from '../shared/process.ts';

/** Makes git write files as they are committed. An `eol` attribute is the project's own choice, and still holds. */
export const COMMITTED_LINE_ENDS = ['core.autocrlf=false', 'core.eol=lf'];

/** The options of a snapshot, for a command that is to convert line ends as it would in the checkout. */
export function withUsersLineEnds(options: GitOptions): GitOptions {
  return { ...options, config: options.config?.filter((setting) => !COMMITTED_LINE_ENDS.includes(setting)) };
}

/** A row of `git ls-files --eol`: the line ends in the index and on disk, the attributes, and the path. */
const EOL_ROW = /^i\/(\S*) +w\/(\S*) +attr\/([^\t]*?) *\t(.*)$/s;

/** Those of the files that have CRLF on disk, and would be committed and checked out elsewhere with LF. */
export async function convertedAmong(checkout: Checkout, files: string[]): Promise<string[]> {
  const hasCrlf = (path: string): boolean => Boolean(linkStatOf(path)?.isFile() && readBytes(path)?.includes('\r\n'));
  const candidates = files.filter((file) => hasCrlf(join(checkout.root, file)));
  if (candidates.length === 0) return [];
  const list = ['ls-files', '-z', '--eol', '--cached', '--others', '--'];
  const autocrlf = await autocrlfOf(checkout);
  const converted = new Set<string>();
  for (const batch of inBatches(candidates)) {
    for (const row of nulSeparated(await git(checkout, [...list, ...batch]))) {
      const [, stored = '', onDisk = '', attributes = '', path = ''] = EOL_ROW.exec(row) ?? [];
      const isText = attributes === '' ? autocrlf !== 'false' : !/-text|eol=crlf/.test(attributes);
      // Git leaves the line ends alone in a file that it stores with CRLF already.
      if (isText && /crlf|mixed/.test(onDisk) && !/crlf|mixed/.test(stored)) converted.add(path);
    }
  }
  return [...converted];
}

/** Whether git's settings give any tracked file other line ends here than a snapshot has. It reads no file. */
export async function convertsLineEnds(checkout: Checkout): Promise<boolean> {
  const [autocrlf, eol] = await Promise.all([autocrlfOf(checkout), askGit(checkout, ['config', 'core.eol'])]);
  const wantsCrlf = /^crlf$/i.test(eol ?? '') || (process.platform === 'win32' && !/^lf$/i.test(eol ?? ''));
  if (autocrlf === 'input' || (autocrlf === 'false' && !wantsCrlf)) return false;
  const kinds = ['text', 'text=auto', ...(autocrlf === 'true' ? ['!text'] : [])];
  const list = ['ls-files', '--', ...kinds.map((kind) => `:(attr:!eol ${kind})`)];
  return (await askGit(checkout, list, { env: { GIT_LITERAL_PATHSPECS: undefined } })) !== '';
}

async function autocrlfOf(checkout: Checkout): Promise<'true' | 'false' | 'input'> {
  const { code, stdout } = await runGit(checkout, ['config', '--type=bool', '--default=false', 'core.autocrlf']);
  // The one other value that git accepts for it is no boolean.
  if (code !== 0) return 'input';
  return stdout.toString().trim() === 'true' ? 'true' : 'false';
}
