// Git tells a hook which index it commits through GIT_INDEX_FILE. A step that inherited the variable would use that
// index in every repository, such as those that its tests make. So a script in git's place sets it, for this one alone.
import { join } from 'node:path';
import type { Checkout } from '../../git/checkout.ts';
import { neutralEnvironment } from '../../git/git.ts';
import { writeAtomically } from '../../shared/files.ts';
import { shellWord } from '../../shared/text.ts';
import { onPath } from '../../tools/locate.ts';

const INDEX_COMMANDS =
  'add|stage|rm|mv|reset|restore|apply|update-index|status|diff|diff-*|ls-files|show|cat-file|grep|write-tree|checkout-index';

/** Writes a `git` into the folder that stages into `index`, and reads it, in this checkout. */
export function writeGitWrapper(folder: string, { gitDir }: Checkout, index: string): void {
  const git = shellWord(onPath('git', neutralEnvironment())?.command[0] ?? 'git');
  const script = `#!/bin/sh
uses_our_index() (
  while :; do
    case \${1-} in
    -C) cd -- "$2" && shift 2 || exit ;;
    -c) shift 2 || exit ;;
    --git-dir*) exit 1 ;;
    -*) shift ;;
    ${INDEX_COMMANDS}) break ;;
    *) exit 1 ;;
    esac
  done
  [ "$(${git} rev-parse --absolute-git-dir)" = ${shellWord(gitDir)} ]
)
if [ -z "\${GIT_INDEX_FILE-}" ] && uses_our_index "$@" >/dev/null 2>&1; then export GIT_INDEX_FILE=${shellWord(index)}; fi
exec ${git} "$@"
`;
  writeAtomically(join(folder, 'git'), script, 0o755);
}
