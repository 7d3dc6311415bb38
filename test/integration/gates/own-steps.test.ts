import { expect, test } from 'vitest';
import { configure, expectBlock, expectPass, gated, status } from '../../support/git-hooks.ts';
import { CLEAN } from '../../support/projects.ts';

const steps = (hook, ...list) => configure(gated(), { git: { [hook]: list } });

test('a pre-commit step gets the staged files that match, in their staged form, and its edits are committed', () => {
  const repository = steps(
    'pre-commit',
    {
      name: 'upper',
      files: '*.txt',
      exclude: 'skip',
      run: 'for file in {files}; do tr a-z A-Z <"$file" >up; mv up "$file"; done',
    },
    { name: 'no-todo', files: '*.txt', run: '! grep -H TODO {files}' },
  );
  expect(repository.stage({ 'src/a.ts': CLEAN }).commit().output).toContain('(biome, secrets)');
  expectBlock(repository.stage({ 'a.txt': 'todo\n' }).write({ 'a.txt': 'done\n' }).commit(), 'a.txt:TODO', '[no-todo');
  expectPass(repository.stage({ 'a.txt': 'done\n', 'skip/b.txt': 'low\n' }).commit(), 'upper, no-todo');
  expect([repository.committed('a.txt'), repository.committed('skip/b.txt')]).toEqual(['DONE\n', 'low\n']);
  expect(status(repository)).toBe('');
});

test('what a step writes into a staged file is checked', () => {
  const repository = steps('pre-commit', { name: 'append', run: 'echo "debugger;" >>src/a.ts' });
  expectBlock(repository.stage({ 'src/a.ts': CLEAN }).commit(), 'noDebugger');
  expect(repository.read('src/a.ts')).toBe(CLEAN);
});

test('what a step writes into a file that is not staged cannot make a check pass', () => {
  const repository = configure(gated(), {
    tools: { generated: { check: ['grep', '-q', 'regenerated', 'src/index.ts'] } },
    git: { 'pre-commit': [{ name: 'generate', run: 'echo "// regenerated" >src/index.ts' }] },
  });
  repository.stage({ 'src/a.ts': CLEAN }).write({ 'draft.txt': '' });
  expectBlock(repository.commit(), '[generated failed]', 'what steps wrote to 1 file was not kept');
  expect(repository.read('src/index.ts')).toBe(CLEAN);
});

test('a step that asks git sees the branch and the staged changes', () => {
  const repository = steps('pre-commit', {
    name: 'ask',
    run: 'git branch --show-current; git diff --cached --name-only; false',
  });
  expectBlock(repository.stage({ 'a.txt': '' }).commit(), /error main \[ask failed\]\n +a\.txt\nNothing was changed/);
});

test('steps for other hooks start at the next commit, with the arguments that git gives', () => {
  const repository = configure(gated(), {
    git: {
      'commit-msg': [{ name: 'ticket', run: ['grep', '-q', 'ABC-[0-9]', '{args}'] }],
      'post-checkout': [{ name: 'changed', files: '*.lock', run: 'echo {files} >../changed' }],
    },
  });
  expectBlock(repository.stage({ 'a.lock': '1' }).commit(), 'commit-msg failed', 'ticket');
  expectPass(repository.commit(['-m', 'ABC-1']));
  repository.save({ 'a.lock': '2', 'b.txt': '' }).git('checkout', '--quiet', 'HEAD~');
  expect(repository.read('../changed')).toBe('a.lock\n');
});

test('a pre-push step sees the pushed commit and what git says about the push', () => {
  const run = 'echo "$1 $(cut -d" " -f3) $(cat a.txt) $(git log -1 --format=%s)"; false';
  const repository = steps('pre-push', { name: 'show', run }).withRemote();
  repository.save({ 'a.txt': 'pushed' }, 'Pushed').save({ 'a.txt': 'later' });
  expectBlock(repository.push(['origin', 'HEAD~:refs/heads/side']), 'origin refs/heads/side pushed Pushed');
});

test('a pre-push step in the checkout also sees a deletion', () => {
  const repository = steps(
    'pre-push',
    { name: 'keep', in: 'checkout', run: '! grep delete' },
    { name: 'test', run: 'false' },
  );
  const result = repository.withRemote().push(['origin', ':main']);
  expectBlock(result, 'pre-push failed (keep)');
});
