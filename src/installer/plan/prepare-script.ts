import { isModernYarn } from '../../shared/package-manager.ts';
import type { Project } from '../detect/types.ts';
import { assertJson, nodeAt, removeJson, replaceNode, setJson, valueAt } from '../edit/json.ts';
import type { Editor, Insertion } from './types.ts';

const FILE = 'package.json';

/**
 * The commands that activate the hooks. Neither fails where it has nothing to work with: a production install, a
 * container without git.
 */
const COMMANDS = {
  prepare: `node -e "fs.existsSync('.hookwright/hookwright')&&require('./.hookwright/hookwright')"`,
  'prepare-husky': '(husky || exit 0)',
};

type Kind = keyof typeof COMMANDS;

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
    strip(text) {
      assertJson(FILE, text, 'json', 'so no package manager can read it');
      return ['prepare', 'postinstall'].reduce(
        (current, script) => withoutCommand(current, script, COMMANDS[id]),
        text,
      );
    },
  };
}

/** Makes the project's ordinary install activate the hooks in a fresh clone. */
export function prepareInsertion({ packageManager, style }: Project, kind: Kind): Insertion {
  // Yarn 2 and later never run `prepare` on install.
  const script = isModernYarn(packageManager) ? 'postinstall' : 'prepare';
  const command = COMMANDS[kind];
  const editor = prepareEditor(kind);
  return {
    path: FILE,
    editor,
    add(text) {
      assertJson(FILE, text, 'json', 'so no package manager can read it');
      if (String(valueAt(text, ['scripts', script])).includes(command)) return text;
      const theirs = editor.strip(text, FILE, {});
      const node = nodeAt(theirs, ['scripts', script]);
      if (typeof node?.value !== 'string' || node.value.trim() === '') {
        return setJson(theirs, ['scripts', script], command, style);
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
