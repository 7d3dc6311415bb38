// Git tells a hook which index it commits through GIT_INDEX_FILE. A step that inherited the variable would use that
// index in every repository, such as those that its tests make. So a script in git's place sets it, for this one alone.
import { join } from 'node:path';
import { neutralEnvironment } from '../../git/git.ts';
import { removePath, writeAtomically } from '../../shared/files.ts';
import { shellWord } from '../../shared/text.ts';
import { onPath } from '../../tools/locate.ts';

const WRITERS = 'add|stage|rm|mv|reset|restore|apply|update-index';
const READERS = 'status|diff|diff-*|ls-files|show|cat-file|grep|write-tree|checkout-index';

/**
 * Writes a `git` into the folder that uses `index` in the repository of `gitDir`. Its calls that stage take turns, since
 * git fails on a locked index, and parallel steps would meet there.
 */
export function writeGitWrapper(folder: string, gitDir: string, index: string): void {
  const git = shellWord(onPath('git', neutralEnvironment())?.command[0] ?? 'git');
  const turn = join(folder, 'turn');
  const script = `#!/bin/sh
use_of_our_index() {
  while :; do
    case \${1-} in
    -C) cd -- "$2" && shift 2 || return ;;
    -c) shift 2 || return ;;
    --git-dir*) return ;;
    -*) shift ;;
    ${WRITERS}) use=write; break ;;
    ${READERS}) use=read; break ;;
    *) return ;;
    esac
  done
  [ ! "$(${git} rev-parse --absolute-git-dir)" -ef ${shellWord(gitDir)} ] || echo $use
}
use=
[ -n "\${GIT_INDEX_FILE-}" ] || use=$(use_of_our_index "$@" 2>/dev/null </dev/null)
[ -z "$use" ] || export GIT_INDEX_FILE=${shellWord(index)} GIT_OPTIONAL_LOCKS=0
[ "$use" = write ] || exec ${git} "$@"
until mkdir ${shellWord(turn)} 2>/dev/null; do sleep 0.02; done
${git} "$@"
code=$?
rmdir ${shellWord(turn)}
exit $code
`;
  removePath(turn);
  writeAtomically(join(folder, 'git'), script, 0o755);
}
