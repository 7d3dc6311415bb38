import { describe, expect, test } from 'vitest';
import { isRunning } from '../../../src/shared/lock.ts';
import { run } from '../../../src/shared/process.ts';
import { untilEnded } from '../../support/git-hooks.ts';

describe('a program', () => {
  const start = (command, options) => run(command, { cwd: '/', env: { PATH: '/usr/bin:/bin' }, ...options });
  const shell = (script, options) => start(['sh', '-c', script], options);

  test('gets its words, folder and variables, and gives its output and code', async () => {
    const script = 'printf "%s|%s|%s|%s" "$0" "$PWD" "$SET" "$UNSET"; echo é >&2; exit 3';
    const result = await start(['/bin/sh', '-c', script, '$(a) b'], { env: { SET: 'x=y', UNSET: undefined } });
    expect({ ...result, stdout: result.stdout.toString() }).toEqual({
      code: 3,
      stdout: '$(a) b|/|x=y|',
      stderr: 'é\n',
    });
  });

  test.each([0, 5_000_000])('gets all %i bytes of its input', async (size) => {
    const input = Buffer.alloc(size, 'input\0ÿ');
    expect((await start(['cat'], { input })).stdout.equals(input)).toBe(true);
  });

  test('may leave its input unread', async () => {
    expect(await start(['true'], { input: Buffer.alloc(5_000_000) })).toMatchObject({ code: 0 });
  });

  test('has no exit code when it is missing, cannot start or is killed', async () => {
    expect(await start(['no-such-program'])).toMatchObject({ code: null, fault: 'was not found' });
    expect(await start(['/etc/passwd'])).toMatchObject({ code: null, fault: 'could not start (EACCES)' });
    expect(await start(['true', 'x'.repeat(1 << 22)])).toMatchObject({ code: null, fault: 'could not start (E2BIG)' });
    expect(await start(['true', 'a\0b'])).toMatchObject({ code: null, fault: expect.stringContaining('not start') });
    expect(await shell('kill -9 $$')).toMatchObject({ code: null, fault: 'was ended by SIGKILL' });
  });

  test('is ended with its children when its time is up', async () => {
    const { code, fault, stdout } = await shell('sleep 600 & echo $!; wait', { timeoutSeconds: 1 });
    expect([code, fault]).toEqual([null, 'timed out after 1 s']);
    await untilEnded(Number(stdout));
  });

  test('is not waited for beyond its exit, when a daemon holds its output open', async () => {
    const { code, stdout } = await shell('sleep 20 & echo $!');
    expect([code, isRunning(Number(stdout))]).toEqual([0, true]);
  });
});
