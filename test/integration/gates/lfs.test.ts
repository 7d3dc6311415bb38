import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fakeGithubToken } from '../../support/fake-secrets.ts';
import { remove } from '../../support/gates.ts';
import { configure, expectBlock, expectPass, pausePoint, status, untilEnded } from '../../support/git-hooks.ts';
import { MANAGERS, managed } from '../../support/managers.ts';
import { variants } from '../../support/variants.ts';

/** Puts the real Git LFS on PATH, behind a script that notes each upload. */
function withLfs(repository) {
  const program = join(repository.withPrograms('git-lfs').sandbox.bin, 'git-lfs');
  const noted = '[ "$1" != pre-push ] || { echo >>"$HOME/uploads"; [ ! -e "$HOME/offline" ] || exit 2; }\nexec ';
  repository.write({ [program]: repository.read(program).replace('exec ', () => noted) });
  repository.git('lfs', 'install', '--skip-repo');
  repository.git('lfs', 'track', '*.bin');
  return repository;
}

function uploads(repository) {
  const log = join(repository.sandbox.home, 'uploads');
  const count = repository.exists(log) ? repository.read(log).length : 0;
  rmSync(log, { force: true });
  return count;
}

/** Commits a file in LFS, and gives a way to ask whether the remote has its content. */
function commitLargeFile(repository, files = {}) {
  const content = randomBytes(2000);
  repository.write({ 'picture.bin': content, ...files }).git('add', '--all');
  expectPass(repository.commit());
  const id = createHash('sha256').update(content).digest('hex');
  return () => repository.exists(`../origin.git/lfs/objects/${id.slice(0, 2)}/${id.slice(2, 4)}/${id}`);
}

const findings = (repository) =>
  JSON.parse(repository.hookwright(['audit', '--json']).stdout).findings.map(({ id }) => id);

describe.each(variants(Object.keys(MANAGERS)))('under %s', (manager) => {
  test.each(['before', 'after'])(
    'LFS that is added %s init uploads once, and a failed upload stops the push',
    (when) => {
      const repository = managed(manager, when === 'before' ? withLfs : undefined).withRemote();
      if (when === 'after') withLfs(repository);
      const hasArrived = commitLargeFile(repository);
      expectBlock(repository.write({ '../home/offline': '' }).push());
      expect(uploads(repository)).toBe(1);
      expectPass(repository.remove('../home/offline').push());
      expect([hasArrived(), uploads(repository)]).toEqual([true, 1]);
      expect(findings(repository).filter((id) => /^(?:lfs|entry)-/.test(id))).toEqual([]);

      const hasArrivedUnchecked = commitLargeFile(repository);
      expectPass(repository.push(undefined, { env: { HOOKWRIGHT: '0' } }));
      expect(hasArrivedUnchecked()).toBe(true);
    },
  );
});

test('a push that is refused, or only tried by hand, uploads nothing', () => {
  const repository = withLfs(managed('plain hooks').withRemote());
  const hasArrived = commitLargeFile(repository);
  expectPass(repository.hookwright(['run', 'pre-push']));
  expectBlock(repository.save({ 'a.txt': `token=${fakeGithubToken()}\n` }).push(), 'a.txt');
  expect(hasArrived()).toBe(false);
});

test("pre-commit's entry alone uploads too", () => {
  const repository = withLfs(managed('pre-commit').withRemote());
  const hasArrived = commitLargeFile(repository);
  expectPass(repository.remove('.git/hooks/pre-push.legacy').push(['origin', 'HEAD:topic']));
  expect([hasArrived(), uploads(repository)]).toEqual([true, 1]);
});

test('a branch from before the installation uploads too', () => {
  const repository = managed('plain hooks').withRemote();
  repository.git('switch', '--quiet', '-c', 'early', 'HEAD~');
  const hasArrived = commitLargeFile(withLfs(repository));
  expectPass(repository.push());
  expect(hasArrived()).toBe(true);
});

test('a script that uploads only sometimes is not relied on', () => {
  const script = '#!/bin/sh\n[ -n "$DEPLOY" ] || exit 0\ngit lfs pre-push "$@"\n';
  const repository = managed('plain hooks', (each) => each.write({ '.git/hooks/pre-push': script })).withRemote();
  const hasArrived = commitLargeFile(withLfs(repository));
  expectPass(repository.push());
  expect(hasArrived()).toBe(true);
});

test('audit reports what keeps the content from the remote, and so does the push', () => {
  const repository = withLfs(managed('plain hooks').withRemote());
  commitLargeFile(repository);
  expect(findings(repository.write({ '.git/hooks/pre-push': '#!/bin/sh\n' }))).toContain('lfs-not-uploaded');
  expectPass(repository.hookwright(['audit', '--fix', '--yes']));
  repository.git('lfs', 'uninstall', '--skip-repo');
  expect(findings(repository)).toEqual(['lfs-not-set-up']);

  // The machine may have a Git LFS of its own.
  const PATH = repository.path('../few');
  repository.must('sh', [
    '-c',
    'mkdir "$0"; for name; do ln -s "$(command -v $name)" "$0"; done',
    PATH,
    'git',
    'sh',
    'node',
  ]);
  expectBlock(repository.hookwright(['audit'], { env: { PATH } }), 'Git LFS, which is not installed');
  expectBlock(repository.push(undefined, { env: { PATH } }), 'Install Git LFS');
});

test('removal gives LFS the hook that it could not install', () => {
  const repository = withLfs(managed('plain hooks').withRemote());
  const hasArrived = commitLargeFile(repository);
  remove(repository);
  expectPass(repository.push());
  expect(hasArrived()).toBe(true);
  expectPass(repository.run('git', ['lfs', 'install']));
});

describe.each(variants(['large files', '$HOME/shared store']))('with lfs.storage at %s', (folder) => {
  test.each([
    ['as usual', () => {}],
    ['with the checks off', () => ({ env: { HOOKWRIGHT: '0' } })],
    ['from a checkout without us', (repository) => void repository.remove('.hookwright')],
    ['after removal', (repository) => void remove(repository)],
  ])('a push uploads %s', (_, prepare) => {
    const repository = managed('plain hooks').withRemote();
    repository.git('config', 'lfs.storage', folder.replace('$HOME', repository.sandbox.home));
    const hasArrived = commitLargeFile(withLfs(repository));
    expectPass(repository.push(undefined, prepare(repository)));
    expect([hasArrived(), uploads(repository)]).toEqual([true, 1]);
  });
});

test.each(['group', 'hook'])(
  'a kill of the %s during the upload pushes no pointer, and loses nothing',
  async (target) => {
    const repository = withLfs(managed('plain hooks').withRemote());
    const hasArrived = commitLargeFile(repository);
    const pause = pausePoint(repository);
    const program = join(repository.sandbox.bin, 'git-lfs');
    const paused = repository.read(program).replace('echo >>', () => `. '${pause.command[1]}'; echo >>`);
    const before = repository.write({ [program]: paused, 'picture.bin': 'unstaged' }).git('ls-remote', 'origin');
    pause.arm();
    const push = repository.start('git', ['push']);
    const { pid, parent } = await pause.reached();
    process.kill(target === 'group' ? -push.pid : parent, 'SIGKILL');
    pause.release();
    expect((await push.done).code).not.toBe(0);
    await untilEnded(pid);
    expect([repository.git('ls-remote', 'origin'), repository.read('picture.bin')]).toEqual([before, 'unstaged']);
    expectPass(repository.push());
    expect(hasArrived()).toBe(true);
  },
);

test('a large file in LFS gets no warning, and one that a step stages reaches the disk whole', () => {
  const repository = withLfs(managed('plain hooks')).save({ 'made.bin': 'old' });
  configure(repository, { git: { 'pre-commit': [{ name: 'make', run: 'echo new >made.bin; git add made.bin' }] } });
  const { output } = repository.stage({ 'video.bin': Buffer.alloc(6 << 20) }).commit();
  expect(output).toMatch(/passed \(make, secrets; steps staged made.bin\)/);
  expect(repository.committed('made.bin')).toContain('oid sha256');
  expect([repository.read('made.bin'), status(repository)]).toEqual(['new\n', '']);
});
