import { expect, test } from 'vitest';
import { configure, gated } from '../../support/git-hooks.ts';
import { LINT_ERROR } from '../../support/projects.ts';

/** Commits on a pseudo-terminal, and creates the file that the step waits for once progress shows. */
const ON_TERMINAL = `
import os, pty, sys
def read(fd):
    data = os.read(fd, 4096)
    if b"running slow" in data: open(sys.argv[1], "w").close()
    return data
pty.spawn(["git", "commit", "-m", "Change"], read)
`;
const COLOUR = '\u001b[31m';

test('a terminal shows progress and colour; NO_COLOR and a pipe show no colour', () => {
  const repository = gated().withPrograms('python');
  const seen = repository.path('../seen');
  configure(repository, {
    git: { 'pre-commit': [{ name: 'slow', run: `until [ -e '${seen}' ]; do sleep 0.02; done` }] },
  });
  repository.stage({ 'src/a.ts': LINT_ERROR });
  const onTerminal = (env) => repository.must('python', ['-c', ON_TERMINAL, seen], { env: { TERM: 'xterm', ...env } });

  const coloured = onTerminal({});
  expect(coloured).toMatch(/hookwright: running slow \(\d+ s\)/);
  expect(coloured).toContain(`\r\u001b[K${COLOUR}hookwright: pre-commit failed`);
  const plain = onTerminal({ NO_COLOR: '1' });
  expect(plain).toContain('noDebugger');
  expect(plain).not.toContain(COLOUR);
  expect(repository.commit().output).not.toContain('\u001b');
});
