import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_COMMAND_LENGTH } from '../../../src/guard/commands/analysis.ts';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { shellWord } from '../../../src/shared/text.ts';
import { sampleProject, samples } from './samples.ts';

const project = sampleProject();
const context = project.context();
const runs = { seed: 20_240_607, numRuns: 1500 };
const stopped = samples('stopped.txt').map(({ command }) => command);
const harmless = samples('harmless.txt').map(({ command }) => command);

const WRAPPERS: ((command: string) => string)[] = [
  (command) => `true && ${command}`,
  (command) => `ls\n${command}\necho done`,
  (command) => `(\n${command}\n)`,
  (command) => `{ ${command}\n} 2>&1 | tail -n 3`,
  (command) => `{ ${command}\n} > /dev/null`,
  (command) => `echo "$(\n${command}\n)"`,
  (command) => `result=$(\n${command}\n)`,
  (command) => `if true; then ${command}\nfi`,
  (command) => `for attempt in 1; do ${command}\ndone`,
  (command) => `eval ${shellWord(command)}`,
  (command) => `sh -c ${shellWord(command)}`,
  (command) => `sudo env A=1 timeout 5 bash -c ${shellWord(command)}`,
  (command) => `printf '%s\\n' ${shellWord(command)} | sh`,
  (command) => `bash <<< ${shellWord(command)}`,
  (command) => `bash <<'END${command.length}'\n${command}\nEND${command.length}`,
  (command) => `echo x | xargs sh -c ${shellWord(command)}`,
  (command) => `step${command.length}() {\n${command}\n}; step${command.length}`,
];

test('wrapping a stopped command never makes it pass', () => {
  const wrappers = fc.array(fc.constantFrom(...WRAPPERS), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...stopped), wrappers, (command, layers) => {
      const wrapped = layers.reduce((inner, wrap) => wrap(inner), command);
      expect(judgeCommand(wrapped, context), wrapped).toBeDefined();
    }),
    runs,
  );
});

test('quoting any command as an argument makes it pass', () => {
  for (const command of stopped) expect(judgeCommand(`git commit -m ${shellWord(command)}`, context)).toBeUndefined();
});

test('no input crashes', () => {
  const everyRule = project.context({ rules: { 'protected-branch': 'deny', 'wrong-package-manager': 'deny' } });
  const words = [...stopped, ...harmless].flatMap((command) => command.split(' '));
  const syntax = [...' \n\0;|&(){}<>"\'`$\\*', '$(', '${', '<<', '$((', '[['];
  const piece = fc.oneof(
    fc.constantFrom(...words).map((word) => `${word} `),
    fc.constantFrom(...syntax),
  );
  const start = fc.constantFrom('', 'git ', 'rm -rf ', 'cat ', 'find ', 'git checkout ', 'cd ');
  const shellLike = fc.tuple(start, fc.array(piece, { maxLength: 12 })).map(([first, rest]) => first + rest.join(''));
  fc.assert(
    fc.property(fc.oneof(shellLike, fc.string({ unit: 'binary' })), (command) => {
      expect([undefined, 'deny', 'ask']).toContain(judgeCommand(command, everyRule)?.action);
    }),
    runs,
  );
});

test.each([
  ['too long', `echo ${'a'.repeat(MAX_COMMAND_LENGTH)}`],
  ['nested too deeply', `${'echo $('.repeat(400)}ls${')'.repeat(400)}`],
  ['full of here-documents', `cat ${'<<a '.repeat(6000)}`],
  ['wrapped too often', `${'sudo '.repeat(400)}ls`],
  ['doubling a variable', `a=aaaaaaaa; ${'a=$a$a; '.repeat(60)}`],
  ['multiplying loops', `${'for i in 1 2 3 4 5 6; do '.repeat(12)}ls${'; done'.repeat(12)}`],
])('a command that is %s gets ask', (_, command) => {
  expect(judgeCommand(command, context)).toMatchObject({ action: 'ask', rule: 'unreadable-command' });
});

test('a large file written with a here-document passes', () => {
  expect(judgeCommand(`cat > big.md <<'EOF'\n${'never rm -rf /\n'.repeat(12_000)}EOF`, context)).toBeUndefined();
});
