import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository, UNFORMATTED } from '../../support/projects.ts';

const conflict = (size = 7) =>
  `${'<'.repeat(size)} HEAD\nmine\n${'='.repeat(size)}\ntheirs\n${'>'.repeat(size)} topic\n`;

test('new conflict markers refuse a commit and a push, and old ones do not', () => {
  const repository = gated(emptyRepository()).save({ 'old.md': conflict() }).withRemote();
  expectPass(repository.stage({ 'old.md': `More\n${conflict()}` }).commit());
  expectBlock(repository.stage({ 'old.md': conflict().repeat(2) }).commit(), 'old.md:6', 'conflict marker');
  expectBlock(repository.save().push(), 'old.md:6');
  expectBlock(repository.hookwright(['check', '--since', 'origin/main']), 'old.md:6');
});

test('the size of a marker is the one that git would write in that file', () => {
  const repository = gated(emptyRepository()).save({ '.gitattributes': 'guide.md conflict-marker-size=32\n' });
  expectPass(repository.stage({ 'guide.md': conflict(), 'log.txt': conflict(32) }).commit());
  expectBlock(repository.stage({ 'guide.md': conflict(32) }).commit(), 'guide.md:1');
});

test('a new large file gets a warning, or with a limit a refusal', () => {
  const repository = gated(emptyRepository());
  const ofSize = (megabytes) => Buffer.alloc(megabytes * 2 ** 20);
  const { output } = repository.stage({ 'fits.bin': ofSize(5), 'large.bin': ofSize(25) }).commit();
  expect(output).toMatch(/passed .*1 warning.*\nlarge.bin warning This new file has 25 MB/);
  configure(repository, { git: { maxFileMegabytes: 0.5 } });
  repository.git('mv', 'large.bin', 'moved.bin');
  expectPass(repository.commit());
  expectBlock(repository.stage({ 'new.bin': ofSize(1) }).commit(), 'new.bin error', 'git.maxFileMegabytes');
});

test('a change that fixes undo makes no commit, unless an empty one or an amendment is asked for', () => {
  const repository = gated().save({ 'src/index.ts': CLEAN, 'a.txt': '' });
  const commit = (...args) => repository.stage({ 'src/index.ts': UNFORMATTED }).commit(args);
  const count = () => Number(repository.git('rev-list', '--count', 'HEAD'));
  const before = count();
  for (const args of [[], ['-a'], ['--', 'src/index.ts']]) expectBlock(commit(...args), 'nothing to commit');
  expect([count(), repository.read('src/index.ts')]).toEqual([before, UNFORMATTED]);
  expectPass(commit('--amend'));
  repository.git('config', 'alias.empty', 'commit --allow-empty -m Empty');
  expectPass(repository.stage({ 'src/index.ts': UNFORMATTED }).run('git', ['empty']));
  expectPass(repository.commit(['--allow-empty']));
  expect([count(), status(repository)]).toEqual([before + 2, '']);

  repository.save({ 'src/index.ts': 'export const other = 2;\n' });
  expectBlock(commit('--amend'), 'nothing to commit');
});
