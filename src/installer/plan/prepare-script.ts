import type { Folder } from '../../project/folders.ts';
import { detectPackageManager, isModernYarn } from '../../shared/package-manager.ts';
import { inFolder } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';
import { assertJson, nodeAt, removeJson, replaceNode, valueAt } from '../edit/json.ts';
import { setJsonInOrder } from '../edit/sorted-json.ts';
import type { Editor, Insertion } from './types.ts';

type Kind = 'prepare' | 'prepare-husky';

/**
 * The command that activates the hooks, for the package.json at `path`. Neither kind fails where it has nothing to work
 * with: a production install, a container without git.
 */
function commandFor(kind: Kind, path: string): string {
  if (kind === 'prepare-husky') return '(husky || exit 0)';
  const top = '../'.repeat(path.split('/').length - 1);
  return `node -e "fs.existsSync('${top}.hookwright/hookwright')&&require('${top || './'}.hookwright/hookwright')"`;
}

function escaped(command: string): string {
  return JSON.stringify(command).slice(1, -1);
}

function withoutCommand(text: string, script: string, command: string): string {
  const node = nodeAt(text, ['scripts', script]);
  if (typeof node?.value !== 'string' || !node.value.includes(command)) return text;
  if (node.value === command) return removeJson(text, ['scripts', script], 1);
  const ours = escaped(command);
  const source = text.slice(node.offset, node.offset + node.length);
  const cut = source
    .replace(` && ${ours}`, '')
    .replace(`${ours} && `, '')
    .replace(`"${ours}; `, '"')
    .replace(`; ${ours}"`, '"');
  // Anywhere else, a command that does nothing keeps the user's steps running as they did.
  return replaceNode(text, node, cut.replace(ours, '(exit 0)'));
}

export function prepareEditor(id: Kind): Editor {
  return {
    id,
    part: 'git',
    isBlank: () => false,
    strip(text, path) {
      assertJson(path, text, 'json', 'so no package manager can read it');
      return ['prepare', 'postinstall'].reduce(
        (current, script) => withoutCommand(current, script, commandFor(id, path)),
        text,
      );
    },
  };
}

/**
 * The script that the usual install runs in this folder. Yarn 2 and later run only `postinstall`, and a package that is
 * published has none to give: everyone who depends on it would run it too.
 */
export function installScript(folder: Folder): string | undefined {
  if (!isModernYarn(detectPackageManager(folder.text))) return 'prepare';
  const { name, private: isPrivate } = folder.packageJson();
  return name && !isPrivate ? undefined : 'postinstall';
}

/** Makes the ordinary install in a folder activate the hooks in a fresh clone. */
export function prepareInsertion({ folders, style }: Project, folder: string, kind: Kind): Insertion {
  const path = inFolder(folder, 'package.json');
  const script = installScript(folders(folder)) ?? 'prepare';
  const command = commandFor(kind, path);
  const editor = prepareEditor(kind);
  return {
    path,
    editor,
    add(text) {
      assertJson(path, text, 'json', 'so no package manager can read it');
      if (String(valueAt(text, ['scripts', script])).includes(command)) return text;
      const theirs = editor.strip(text, path, {});
      const node = nodeAt(theirs, ['scripts', script]);
      if (typeof node?.value !== 'string' || node.value.trim() === '') {
        return setJsonInOrder(theirs, ['scripts', script], command, style);
      }
      const goesFirst = mustGoFirst(node.value);
      const at = goesFirst ? node.offset + 1 : node.offset + node.length - 1;
      return (
        theirs.slice(0, at) + (goesFirst ? `${escaped(command)} && ` : ` && ${escaped(command)}`) + theirs.slice(at)
      );
    },
  };
}

/** Whether our command has to come before the user's script instead of after it. */
function mustGoFirst(script: string): boolean {
  // After a `cd`, a comment or a final separator, ours would not run, or not here.
  if (/\bcd |#|\bexit\b|[;&]\s*$/.test(script)) return true;
  // simple-git-hooks overwrites what ours has written.
  return script.includes('||') && !script.includes('simple-git-hooks');
}
