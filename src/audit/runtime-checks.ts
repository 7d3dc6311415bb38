import { join } from 'node:path';
import { wantedHooks } from '../config/git-hooks.ts';
import { toolsLeftOn } from '../installer/detect/project.ts';
import type { DetectedCheck, Project } from '../installer/detect/types.ts';
import { agentEntries } from '../installer/plan/agent-part.ts';
import { ignoredFiles, installAdvice, type Probe, probeAgentHook, probeGitHook } from '../installer/probe.ts';
import { uniqueBy } from '../shared/collections.ts';
import { pathWithin } from '../shared/files.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { run } from '../shared/process.ts';
import { clip } from '../shared/text.ts';
import { toolEnvironment } from '../snapshot/tool-environment.ts';
import { currentHooksFolder } from '../wiring/hooks-folder.ts';
import { type Finding, finding } from './finding.ts';
import { GIT_PART, goalFor } from './installed.ts';

export interface ProbedHook extends Probe {
  hook: string;
  file: string;
}

const VERSION_TIMEOUT_SECONDS = 20;
const CANNOT_EXECUTE = 126;

export async function probeParts(project: Project, parts: string[]): Promise<ProbedHook[]> {
  const { checkout, manifest, loadedConfig } = project;
  const hooksFolder = project.local ? await currentHooksFolder(checkout) : project.hooksFolder;
  const agentHooks = agentEntries(project, goalFor(parts)).flatMap(({ agent, folder, path, registrations }) =>
    // The plan has compared the scripts and entries, so one run of each command shows all that running can.
    uniqueBy(registrations, ({ command }) => command).map(async (registration) => ({
      hook: folder ? `${agent.title} in ${folder}/` : agent.title,
      file: path,
      ...(await probeAgentHook(checkout, agent, registration, folder)),
    })),
  );
  const gitHooks = (parts.includes(GIT_PART) ? wantedHooks(loadedConfig.config.git) : []).map(async (hook) => ({
    hook: `git ${hook}`,
    file: join(pathWithin(checkout.root, hooksFolder.path) ?? hooksFolder.path, hook),
    ...(await probeGitHook(project, hooksFolder, hook, manifest?.git)),
  }));
  return Promise.all([...agentHooks, ...gitHooks]);
}

export function probeFindings(probes: ProbedHook[]): Finding[] {
  const advice = installAdvice(probes);
  if (advice) {
    const wording = {
      problem: 'The hookwright package is not installed.',
      cost: 'Commits and pushes are refused, and agents work unchecked.',
      fix: advice,
    };
    return [finding('package-missing', { file: 'package.json' }, wording)];
  }
  return probes
    .filter(({ fault }) => fault)
    .map(({ hook, file, fault = '' }) =>
      finding(
        'hook-does-not-fire',
        { file },
        {
          problem: `The ${hook} hook does not arrive at hookwright: ${clip(fault, 200)}.`,
          cost: 'Its checks do not run.',
          fix: 'Look for what replaces this script or switches it off, such as HUSKY=0 in a start-up file.',
        },
      ),
    );
}

export async function ignoredFindings({ checkout, manifest, local }: Project): Promise<Finding[]> {
  if (local) return [];
  return (await ignoredFiles(checkout, manifest)).map((file) =>
    finding(
      'file-ignored',
      { file },
      {
        problem: 'Git ignores it.',
        cost: 'Teammates and new worktrees do not get the hooks.',
        fix: 'Change the ignore rule, or add the file with "git add --force".',
      },
    ),
  );
}

export async function toolFindings(project: Project): Promise<Finding[]> {
  const findings = toolsLeftOn(project).map(async (detected): Promise<Finding[]> => {
    const { name } = detected.tool;
    const fault = detected.located ? await whyToolCannotStart(project, detected) : 'is not installed';
    if (!fault || !(detected.located || detected.required)) return [];
    const wording = {
      problem: `${name} is configured but ${fault}.`,
      cost: 'Commits that need it are refused.',
      fix: `Install the project's dependencies, or set "${name}: false" under "tools" in ${CONFIG_FILE}.`,
    };
    return [finding(detected.located ? 'tool-broken' : 'tool-missing', { file: CONFIG_FILE }, wording)];
  });
  return (await Promise.all(findings)).flat();
}

async function whyToolCannotStart(
  { checkout }: Project,
  { tool, folder, located }: DetectedCheck,
): Promise<string | undefined> {
  const isPackage = located?.version !== undefined;
  // The user's own command may do anything, and the launcher of a compiler may download one.
  if (!located || tool.ownCommands || (!isPackage && (tool.wholeProject || tool.slow))) return undefined;
  const env = toolEnvironment({ checkout, dir: checkout.root }, folder);
  const { code, fault, stderr } = await run([...located.command, '--version'], {
    cwd: join(checkout.root, folder),
    env: {
      ...env,
      ...located.env,
      PYTHONDONTWRITEBYTECODE: '1',
      NODE_DISABLE_COMPILE_CACHE: '1',
      NODE_EXTRA_CA_CERTS: undefined,
    },
    timeoutSeconds: VERSION_TIMEOUT_SECONDS,
  });
  const error = /^\w*Error\b.*/m.exec(stderr)?.[0];
  // Not every program knows the option.
  if (code === 0 || (code !== null && code < CANNOT_EXECUTE && !isPackage && !error?.includes('Module'))) {
    return undefined;
  }
  return `does not run (${clip(fault ?? error ?? `exit code ${code}`, 200)})`;
}
