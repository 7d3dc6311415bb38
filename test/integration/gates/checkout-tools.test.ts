import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, pausePoint, status, untilEnded } from '../../support/git-hooks.ts';
import { managed } from '../../support/managers.ts';
import { emptyRepository } from '../../support/projects.ts';

const LINT = 'grep -Hn BAD "$@"; [ $? = 1 ]';
const FIX = 'sed -i s/UGLY/neat/ "$@"';

/** A project whose tool is started in the checkout, as a running container would start it. Nothing in its command tells. */
function boxed(settings, repository = gated(emptyRepository())) {
  repository.write({ '../bin/box': '#!/bin/sh\ncd "$HOME/../project" && exec sh -c "$@"\n' });
  const [check, fix] = [LINT, FIX].map((line) => ['box', line, 'sh', '{files}']);
  return configure(repository, { tools: { boxed: { files: '*.txt', check, fix, ...settings } } });
}

test('a check that reads the checkout does not pass what is staged', () => {
  const repository = boxed({ fix: undefined });
  expectBlock(repository.stage({ 'a.txt': 'BAD\n' }).write({ 'a.txt': 'good\n' }).commit(), 'in: checkout');
  // In the base it would find the same error, which would then pass for old.
  expectBlock(repository.save().stage({ 'a.txt': 'BAD\n' }).commit(), 'a.txt:1');
});

test('a fixer that writes the checkout refuses the commit, and is kept from unstaged edits', () => {
  const repository = boxed({});
  expectBlock(repository.stage({ 'a.txt': 'UGLY\n' }).write({ 'a.txt': 'UGLY\nmine\n' }).commit(), 'in: checkout');
  expect(repository.read('a.txt')).toBe('UGLY\nmine\n');
  expectBlock(repository.stage({ 'a.txt': 'UGLY\n' }).commit(), 'has fixed your files there', 'in: checkout');
});

test('a command that enters a running container is noticed before it fixes anything', () => {
  const repository = gated(emptyRepository());
  repository.write({ '../bin/docker': '#!/bin/sh\nshift 4; cd "$HOME/../project" && exec "$@" 2>/dev/null\n' });
  repository.save({ 'bin/app': '#!/bin/sh\nexec docker compose exec -T app sh -c "$@"\n' });
  configure(repository, { tools: { boxed: { files: '*.txt', fix: ['bin/app', FIX, 'sh', '{files}'] } } });
  expectBlock(repository.stage({ 'a.txt': 'UGLY\n' }).commit(), 'in: checkout');
  expect(repository.read('a.txt')).toBe('UGLY\n');

  configure(repository, { tools: { boxed: { files: '*.txt', check: ['bin/app', '! grep BAD *.txt'] } } });
  expectBlock(repository.stage({ 'a.txt': 'BAD\n' }).write({ 'a.txt': 'good\n' }).commit(), 'in: checkout');
  configure(repository, { git: { 'pre-commit': [{ name: 'boxed', run: ['bin/app', LINT, 'sh', '{files}'] }] } });
  expectBlock(repository.commit(), 'in: checkout');
});

test('it is kept from edits that lefthook has set aside, too', () => {
  const repository = boxed({}, managed('lefthook')).save({ 'a.txt': 'old\n' });
  expectBlock(repository.stage({ 'a.txt': 'UGLY\n' }).write({ 'a.txt': 'UGLY\nmine\n' }).commit(), 'in: checkout');
  expect(repository.read('a.txt')).toBe('UGLY\nmine\n');
});

test('a script of the project that goes to its own folder stays in the snapshot', () => {
  const repository = gated(emptyRepository()).save({
    'bin/lint': '#!/bin/sh\ncd "$(dirname "$0")/.." && ! grep -Hn BAD *.txt\n',
  });
  configure(repository, { tools: { own: { files: '*.txt', check: ['bin/lint'] } } });
  expectBlock(repository.stage({ 'a.txt': 'BAD\n' }).write({ 'a.txt': 'good\n' }).commit(), 'a.txt:1');
  expectPass(repository.stage({ 'a.txt': 'good\n' }).write({ 'a.txt': 'BAD\n' }).commit());
});

test('tools that read the snapshot, or no file at all, are not taken for such', () => {
  const repository = configure(gated(emptyRepository()), {
    tools: {
      reads: { files: '*.txt', check: ['sh', '-c', LINT, 'sh', '{files}'], fix: ['sh', '-c', FIX, 'sh', '{files}'] },
      names: { files: '*.txt', check: ['echo', '{files}'] },
    },
  });
  expectPass(repository.stage({ 'a.txt': 'UGLY\n' }).write({ 'a.txt': 'BAD\n' }).commit());
  expect([repository.committed('a.txt'), repository.read('a.txt')]).toEqual(['neat\n', 'BAD\n']);
});

test.each([[[]], [['-a']], [['--', 'a.txt']]])('with "in: checkout" its fix is checked and committed (%j)', (args) => {
  const repository = boxed({ in: 'checkout' }).save({ 'a.txt': '' });
  expectPass(repository.stage({ 'a.txt': 'UGLY\n' }).commit(args), 'fixed a.txt');
  expect([repository.committed('a.txt'), status(repository)]).toEqual(['neat\n', '']);
  expectBlock(repository.stage({ 'a.txt': 'UGLY BAD\n' }).commit(args), 'a.txt:1', 'The fixes are on disk');
});

test('it judges the text with the fixes of other tools', () => {
  const check = ['box', '! grep -Hn "  " "$@"', 'sh', '{files}'];
  const repository = boxed({ in: 'checkout', files: '*.ts', check }, gated());
  expectPass(repository.stage({ 'src/a.ts': 'export   const UGLY=1\n' }).commit());
  expect([repository.committed('src/a.ts'), status(repository)]).toEqual(['export const neat = 1;\n', '']);
});

test.each(['plain hooks', 'lefthook', 'pre-commit'])(
  'a partly staged file is refused untouched, under %s',
  (manager) => {
    const repository = boxed({ in: 'checkout' }, managed(manager)).save({ 'a.txt': 'old\n' });
    repository.stage({ 'a.txt': 'UGLY\n' }).write({ 'a.txt': 'UGLY\nmine\n' });
    expectBlock(repository.commit(), 'other text for a.txt');
    expect([repository.git('show', ':a.txt'), repository.read('a.txt')]).toEqual(['UGLY\n', 'UGLY\nmine\n']);
  },
);

test('a check of the whole project is refused only by edits to its own kind of file', () => {
  const repository = boxed({ in: 'checkout', check: ['box', '! grep -Hn BAD *.txt'], fix: undefined });
  expectPass(repository.stage({ 'a.txt': 'good\n' }).write({ 'notes.md': 'mine\n' }).commit(), 'boxed');
  expectBlock(repository.stage({ 'a.txt': 'BAD\n' }).write({ 'a.txt': 'good\n' }).commit(), 'other text for a.txt');
});

test('a push is judged while the checkout has the files that it changes', () => {
  const repository = boxed({ in: 'checkout' }).save({ 'old.txt': 'BAD\n' }).withRemote();
  expectPass(repository.save({ 'a.txt': 'good\n' }).write({ 'old.txt': 'mine\n' }).push(), 'boxed');
  expectBlock(repository.save({ 'a.txt': 'BAD\n' }).push(), 'a.txt:1');
  expectBlock(repository.write({ 'a.txt': 'good\n' }).push(), 'other text for a.txt');
});

test('a rehearsal lets it write nothing', () => {
  for (const place of ['checkout', undefined]) {
    const repository = boxed({ in: place }).save({ 'a.txt': 'UGLY\n' });
    expect(repository.hookwright(['rehearse', '--commits', '1']).output).toMatch(/sees? only the checkout/);
    expect(status(repository)).toBe('');
  }
});

test('a kill while it fixes loses nothing', async () => {
  const repository = gated(emptyRepository());
  const pause = pausePoint(repository);
  boxed({ in: 'checkout', fix: ['box', `${FIX}; . ${pause.command[1]}`, 'sh', '{files}'] }, repository);
  repository.save({ 'a.txt': '', 'b.txt': '' }).stage({ 'a.txt': 'UGLY\n' }).write({ 'b.txt': 'UGLY mine\n' });
  pause.arm();
  const commit = repository.start('git', ['commit', '-m', 'Change']);
  const { pid } = await pause.reached();
  process.kill(-commit.pid, 'SIGKILL');
  await untilEnded(pid);
  expect([repository.git('show', ':a.txt'), repository.read('b.txt')]).toEqual(['UGLY\n', 'UGLY mine\n']);
  pause.release();
  expectPass(repository.commit(['--', 'a.txt']));
  expect([repository.committed('a.txt'), status(repository)]).toEqual(['neat\n', ' M b.txt\n']);
});
