import { workspaceMembers } from '../../../project/workspaces.ts';
import { foldersUpFrom, nameOf } from '../../../shared/paths.ts';
import { picomatch } from '../../../shared/picomatch.ts';
import { type Frame, resolvePath } from '../frame.ts';

/** The workspace packages that filters pick by name or path. One that asks git, such as `[main]`, picks all. */
export function membersOf({ folders, folder }: Frame, filters: string[]): string[] {
  const all = foldersUpFrom(folder)
    .map((root) => workspaceMembers(folders, root))
    .find((members) => members.length > 0);
  const picks = (filter: string, member: string): boolean => {
    const bare = filter.replace(/^!|\[.*\]|\^?\.\.\.\^?/g, '').replace(/^\{(.*)\}$/, './$1');
    if (bare === '') return !filter.startsWith('!');
    const name = String(folders(member).packageJson().name ?? member);
    const glob = resolvePath(folder, bare) || bare;
    return picomatch([glob, `${glob}/*`])(member) || [name, nameOf(name)].some((each) => picomatch(bare)(each));
  };
  const wanted = filters.filter((filter) => !filter.startsWith('!'));
  return (all ?? []).filter(
    (member) =>
      (wanted.length === 0 || wanted.some((filter) => picks(filter, member))) &&
      !filters.some((filter) => filter.startsWith('!') && picks(filter, member)),
  );
}
