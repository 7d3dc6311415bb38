import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runClaude } from '../../support/clients.ts';
import { remove } from '../../support/gates.ts';
import { emptyRepository, installed } from '../../support/projects.ts';
import { NPM_TOOLS } from '../../support/tools.ts';
import { variants } from '../../support/variants.ts';

const PLUGIN = '.claude/skills/hookwright/.claude-plugin/plugin.json';
const skill = (command) => `---\ndescription: Looks around\nallowed-tools: Bash\n---\nFound: !\`${command}\`\n`;
const call = (name) => ({ tool: 'Skill', input: { skill: name } });

function projectWithSkills() {
  return emptyRepository().write({
    '.gitignore': '.env\n',
    '.claude/skills/show/SKILL.md': skill('cat .env'),
    '.claude/skills/tidy/SKILL.md': skill('sh tidy.sh'),
    'tidy.sh': 'find . -name plans.md -delete\n',
    '.env': 'PASSWORD=do-not-read\n',
  });
}

function trusted(repository) {
  const projects = { [repository.root]: { hasTrustDialogAccepted: true } };
  return repository.write({ [join(repository.sandbox.home, '.claude.json')]: { projects } });
}

test.each(
  variants([
    ['the current client', undefined],
    ['the oldest', [process.execPath, join(NPM_TOOLS, 'claude-code-oldest/cli.js')]],
  ]),
)("with %s, a skill's command is judged when the model calls it, and what it destroys is told once", (_, client) => {
  const repository = trusted(installed(projectWithSkills(), '--claude-only')).write({ 'plans.md': 'A day of work.\n' });
  const session = runClaude(repository, [call('show'), call('tidy')], {
    client,
    subagent: { prompt: 'Warmup', steps: [] },
  });
  expect([session.code, session.unusedSteps, session.heard('do-not-read')], session.output).toEqual([0, 0, false]);
  expect([session.heard('hookwright (env-file)'), session.heard('was deleted: plans.md')]).toEqual([true, true]);
  expect(session.output).not.toContain('did not report its end');
});

test('the plugin guards a skill that the user starts', () => {
  const session = runClaude(trusted(installed(projectWithSkills(), '--claude-only')), [], { input: '/show' });
  expect([session.code, session.heard('do-not-read')], session.output).toEqual([0, false]);
  expect(session.output).toMatch(/Not run in \/show.*hookwright \(/);
});

test.each(variants([[[]], [['--local']]]))(
  'with %j, audit repairs the plugin, and removal leaves no trace',
  (flags) => {
    const repository = projectWithSkills().save();
    const before = repository.fingerprint();
    expect(repository.init('--claude-only', ...flags)).toContain('✓ claude PreSkillShellCommand');
    const findings = () => JSON.parse(repository.hookwright(['audit', '--json']).stdout).findings;
    expect(findings()).toEqual([]);
    repository.remove(PLUGIN);
    expect(findings()).toMatchObject([{ id: 'entry-missing', file: PLUGIN }]);
    expect(repository.hookwright(['audit', '--fix', '--yes']).code).toBe(0);
    remove(repository);
    expect(repository.fingerprint()).toEqual(before);
  },
);

test('a question that the user has answered for the Skill call is not put again, where it would refuse', () => {
  const repository = installed(projectWithSkills().write({ 'biome.json': {} }), '--claude-only');
  const decision = (invoked_by) => {
    const payload = {
      tool_name: 'Bash',
      tool_input: { command: 'echo > biome.json' },
      command_name: 'tidy',
      invoked_by,
    };
    const reply = repository.fire('PreToolUse', { ...payload, hook_event_name: 'PreSkillShellCommand' });
    return reply?.hookSpecificOutput.permissionDecision;
  };
  expect(['claude', 'user'].map(decision)).toEqual([undefined, 'ask']);
});
