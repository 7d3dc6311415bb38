import { readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { guardSchema } from '../../../src/config/schema/guard.ts';
import { judgeCommand } from '../../../src/guard/commands/judge.ts';
import { GUARD_RULES } from '../../../src/shared/guard-rules.ts';
import { createProject } from './project.ts';

const project = createProject({
  'package.json': '{}',
  'pnpm-lock.yaml': '',
  'uv.lock': '',
  'packages/ui/package.json': '{}',
  'examples/npm/package.json': '{}',
  'examples/npm/package-lock.json': '{}',
});

describe('the schema', () => {
  test('gives plain JSON and converts to JSON Schema', () => {
    const config = v.parse(guardSchema, { custom: [{ id: 'a', command: 'b', message: 'c' }] });
    expect(JSON.parse(JSON.stringify(config))).toStrictEqual(config);
    expect(toJsonSchema(guardSchema, { typeMode: 'input' }).properties).toHaveProperty('rules');
  });

  test.each([{ rules: { 'git-reset': 'off' } }, { rules: { 'env-file': 'allow' } }])('refuses %j', (config) => {
    expect(v.safeParse(guardSchema, config).success).toBe(false);
  });
});

test('the manual lists every rule with its default', () => {
  const manual = readFileSync(new URL('../../../docs/guard.md', import.meta.url), 'utf8').replace(/ +/g, ' ');
  for (const [id, { action }] of Object.entries(GUARD_RULES)) expect(manual).toContain(`| \`${id}\` | ${action} |`);
});

describe('actions', () => {
  const context = project.context({ rules: { 'git-reset-hard': 'ask', 'git-drop-stash': 'off' } });

  test('follow the config', () => {
    expect(judgeCommand('git reset --hard', context)?.action).toBe('ask');
    expect(judgeCommand('git stash drop', context)).toBeUndefined();
  });

  test('deny beats an earlier ask', () => {
    expect(judgeCommand('git reset --hard; git stash drop; git push -f', context)?.rule).toBe('git-force-push');
  });
});

test("an off switch in the user's own environment is not the command's doing", () => {
  expect(judgeCommand('git commit -m x', { ...project.context(), env: { HUSKY: '0' } })).toBeUndefined();
});

test("the repository's aliases are followed", () => {
  project.git('config', 'alias.nuke', 'clean -fdx');
  expect(judgeCommand('git nuke', project.context())?.rule).toBe('git-force-clean');
  expect(judgeCommand('git nuke -n', project.context())).toBeUndefined();
});

test('paths in the config widen and narrow the rules', () => {
  const context = project.context({ deletable: ['~/.cache/app'], secretFiles: 'vault/*', exemptFiles: '.env.test' });
  expect(judgeCommand('rm -rf ~/.cache/app/v1; cat .env.test', context)).toBeUndefined();
  expect(judgeCommand('rm -rf ~/.cache', context)?.action).toBe('deny');
  expect(judgeCommand('cat vault/token', context)?.action).toBe('deny');
});

describe("a team's own rules", () => {
  const context = project.context({
    custom: [
      { id: 'no-destroy', command: ['terraform destroy', 'terraform apply -destroy'], message: 'Use the pipeline.' },
      { id: 'prod', command: 'kubectl delete prod-* -f', unless: '--dry-run', message: 'Careful.', action: 'ask' },
    ],
  });

  test.each([
    ['sudo /opt/terraform -chdir=infra destroy', { action: 'deny', rule: 'no-destroy', reason: 'Use the pipeline.' }],
    ['sh -c "terraform apply -destroy"', { action: 'deny', rule: 'no-destroy', reason: 'Use the pipeline.' }],
    ['kubectl -Rf x delete ns prod-eu', { action: 'ask', rule: 'prod', reason: 'Careful.' }],
    ['kubectl delete ns prod-eu -f x --dry-run=client', undefined],
    ['echo terraform destroy; terraform apply', undefined],
  ])('%s', (command, verdict) => {
    expect(judgeCommand(command, context)).toEqual(verdict);
  });
});

test('the optional rules are off by default', () => {
  expect(judgeCommand('npm install && git commit -m x', project.context())).toBeUndefined();
});

test.each([
  ['git commit -m x', true],
  ['git cherry-pick abc', true],
  ['git checkout -b fix && git switch release/2 && git commit -m x', true],
  ['git switch -c fix && git commit -m x', false],
  ['git checkout -b fix main && git commit -m x', false],
  ['git -C ../other commit -m x', false],
  ['git commit --dry-run; git log', false],
])('protected branches: %s', (command, isStopped) => {
  const context = project.context({ rules: { 'protected-branch': 'deny' }, protectedBranches: ['main', 'release/*'] });
  expect(judgeCommand(command, context)?.rule).toBe(isStopped ? 'protected-branch' : undefined);
});

describe('the wrong package manager', () => {
  const context = project.context({ rules: { 'wrong-package-manager': 'deny' } });

  test.each([
    ['npm ci', 'pnpm install'],
    ['yarn', 'pnpm install'],
    ['npm i --save-dev vitest', 'pnpm add -D vitest'],
    ['cd packages/ui && bun remove zod', 'pnpm remove zod'],
    ['pnpm -C examples/npm add zod', 'npm install zod'],
    ['python3 -m pip install "httpx>=1"', "uv add 'httpx>=1'"],
    ['pip install -r requirements.txt', 'uv sync'],
  ])('%s is answered with %s', (command, right) => {
    expect(judgeCommand(command, context)?.reason).toContain(`\`${right}\``);
  });

  test.each([
    'pnpm add zod',
    'npm view zod',
    'npm run build',
    'npm i -g pnpm',
    'yarn --version',
    'npx tsc',
    'pip list',
    'uv pip install x',
    'cd examples/npm && npm ci',
    'cd /tmp/other && npm ci',
  ])('%s passes', (command) => {
    expect(judgeCommand(command, context)).toBeUndefined();
  });
});
