// One session that meets every hook. Each client's test says how its agent spells a command and a new file.
import { expect } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { biomeProject, installed, LINT_ERROR, UNFORMATTED } from '../../support/projects.ts';

const CONFIG = `version: 1
rules:
  - id: no-random-uuid
    files: "src/**/*.ts"
    pattern: 'crypto\\.randomUUID\\('
    message: Take ids from the server.
`;
const DRAFT = `// Still typing.\ndebugger\n${UNFORMATTED}`;
export const FORBIDDEN = 'export const id = crypto.randomUUID();\n';

export function governedProject(agents) {
  const files = { 'hookwright.yml': CONFIG, '.claude/context.md': 'Deploys go out on Tuesdays.\n' };
  return installed(biomeProject('my project').write(files), '--agent', agents).write({
    'src/index.ts': 'export const unsaved = 1;\n',
    'src/draft.ts': DRAFT,
    'plans.md': 'A day of work.\n',
    'ideas.md': 'Another day.\n',
    '../tidy.sh': '#!/bin/sh\nrm "$1"\nexit 3\n',
    '.env': 'LEVEL=do-not-read\n',
    '../source.txt': `first line\n${fakeGithubToken()}\n`,
  });
}

export function everyHook(repository, { shell, create }) {
  return [
    shell('git reset --hard'),
    shell(`'${repository.path('../tidy.sh')}' '${repository.path('plans.md')}'`),
    create(repository.path('src/id.ts'), FORBIDDEN),
    create(repository.path('biome.jsonc'), '{}\n'),
    create(repository.path('src/new.ts'), `debugger\n${UNFORMATTED}`),
    shell(`cd '${repository.root}' && mv src/new.ts ../as-edited.ts && cp ../source.txt notes.txt`),
    { text: 'Done.' },
    shell(`rm '${repository.path('notes.txt')}'`),
  ];
}

/** `saved` is what the client tells the model of an edit that went through. */
export function expectEveryHookHeeded(repository, session, saved) {
  expect([session.code, session.unusedSteps], session.output).toEqual([0, 0]);
  const messages = [
    'Deploys go out on Tuesdays.',
    'hookwright (git-reset-hard)',
    'Take ids from the server.',
    'noDebugger',
    saved,
    'notes.txt:2:1 error GitHub',
    'was deleted: plans.md',
  ];
  expect(messages.filter((text) => !session.heard(text))).toEqual([]);
  expect(repository.read('src/index.ts')).toContain('unsaved');
  expect([repository.read('src/draft.ts'), session.heard('src/draft.ts:')]).toEqual([DRAFT, false]);
  repository.hookwright(['undo', 'plans.md', '--yes']);
  expect(repository.read('plans.md')).toBe('A day of work.\n');
  expect(['src/id.ts', 'biome.jsonc'].filter((path) => repository.exists(path))).toEqual([]);
  expect(repository.read('../as-edited.ts')).toBe(LINT_ERROR);
  for (const secret of ['do-not-read', repository.read('../source.txt').split('\n')[1]]) {
    expect(session.heard(secret)).toBe(false);
  }
}

export function discardIdeas(repository, tool, more = {}) {
  return { tool, input: { path: repository.path('ideas.md') }, ...more };
}

export function expectMcpCallUndone(repository, session) {
  repository.hookwright(['undo', 'ideas.md', '--yes']);
  expect([session.heard('was deleted: ideas.md'), repository.read('ideas.md')]).toEqual([true, 'Another day.\n']);
}

export function patch(...lines) {
  return ['*** Begin Patch', ...lines, '*** End Patch', ''].join('\n');
}

export function addFile(path, content) {
  return `*** Add File: ${path}\n${content.trimEnd().replace(/^/gm, '+')}`;
}
