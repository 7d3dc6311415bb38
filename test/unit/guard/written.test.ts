import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { judgeCommand, readCommand } from '../../../src/guard/commands/judge.ts';
import { createProject } from './project.ts';
import { samples } from './samples.ts';

const manifest = (version: string, lint: string): string =>
  `${JSON.stringify({ name: 'app', version, scripts: { dev: 'vite', lint, test: 'vitest' }, dependencies: { zod: '3' } }, undefined, 2)}\n`;

const project = createProject({
  '.gitignore': 'dist\n',
  '.git/hooks/pre-push.sample': '',
  '.husky/pre-commit': '',
  'biome.json': '{}',
  'package.json': manifest('1.0.0', 'biome check'),
  'bumped.json': manifest('1.1.0', 'biome check'),
  'lenient.json': manifest('1.0.0', 'true'),
  'pyproject.toml': '[project]\nname = "app"\nversion = "1.0"\n\n[tool.ruff]\nline-length = 100\n',
  'packages/old/package.json': manifest('1.0.0', 'biome check'),
  'packages/old/tsconfig.json': '{}',
  'packages/plain/package.json': '{"name":"plain"}',
  'src/a.ts': '',
  'src/b.ts': '',
  'app/[id]/page.tsx': '',
});
project.link('lint-link', 'biome.json');

test.each([
  ['echo a > x; ls >> y 2> z > /dev/null 2>&1', 'x y z'],
  ['cd src && echo a | tee -a x ../y | sponge z', 'src/x src/z y'],
  ["sed -i.bak -e s/a/b/ src/*.ts; sed -i '' s/a/b/ x", 'src/a.ts src/b.ts x'],
  ["perl -pi -e 's/a/b/' x; perl -i.bak -ne print y; perl tool.pl -i z; yq -i '.a = 1' w", 'w x y'],
  ['cp src/a.ts x; cp src/a.ts app; cp -t lib src/*.ts', 'app/a.ts lib/a.ts lib/b.ts x'],
  ['mv src/a.ts new/', 'new/a.ts src/a.ts'],
  ['cp -n src/a.ts src/b.ts; cp -rT src app', 'app'],
  ['install -m 644 src/a.ts x; install -d y; ln -s src/a.ts; ln -sf src/a.ts z', 'a.ts x z'],
  ['rsync -a --exclude x src/ app; rsync -a src app; rsync -n a b; rsync a host:b', 'app app/src'],
  ['rm -f src/?.ts *.none app/[id]/page.tsx; unlink x', 'app/[id]/page.tsx src/a.ts src/b.ts x'],
  ['git -C src rm a.ts; git mv src/b.ts x; git rm --cached y', 'src/a.ts src/b.ts x'],
  ['truncate -s 0 x; dd if=a of=y; dd if=a of=/dev/null', 'x y'],
  ['curl -sSLo x https://example.com/a; wget -qO y example.com; wget -O - example.com', 'x y'],
  ['cd src; npm pkg set version=2', 'package.json'],
  ['for f in x y; do sudo sh -c "date > $f"; done', 'x y'],
  ['echo > "$OUT"; echo > src/$(date); cd "$DIR" && rm x', ''],
  ['find . -name x -delete; npm test', ''],
])('%s writes %s', (command, paths) => {
  const { written } = readCommand(command, project.context());
  expect(
    written
      .map((path) => relative(project.root, path))
      .sort()
      .join(' '),
  ).toBe(paths);
});

describe('a command that writes to config', () => {
  test.each(samples('config-writes.txt'))('$heading: $command', ({ heading, command }) => {
    expect(judgeCommand(command, project.context())?.rule ?? 'pass').toBe(heading);
  });

  test("follows the guard's config", () => {
    const action = (path: string, config: Parameters<typeof project.context>[0]): string | undefined =>
      judgeCommand(`echo > ${join(project.root, path)}`, project.context(config))?.action;
    expect(action('biome.json', {})).toBe('ask');
    expect(action('biome.json', { rules: { 'edit-check-config': 'deny' } })).toBe('deny');
    expect(action('biome.json', { rules: { 'edit-check-config': 'off' } })).toBeUndefined();
    expect(action('biome.json', { exemptFiles: ['biome.json'] })).toBeUndefined();
    expect(action('ci/main.yml', { configFiles: ['ci/*'] })).toBe('ask');
  });

  test('a pattern that would never return leaves the text unknown', () => {
    const command = `sed -i -E -e 's/app/${'a'.repeat(60)}/' -e 's/(a+)+b//' package.json`;
    expect(judgeCommand(command, project.context())?.rule).toBe('edit-check-config');
  });
});
