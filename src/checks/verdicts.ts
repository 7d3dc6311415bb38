import { join } from 'node:path';
import { toolRoots } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { readState, writeState } from '../git/state.ts';
import { BUILD } from '../shared/build.ts';
import { digest, once } from '../shared/collections.ts';
import { listFolder, stampOf } from '../shared/files.ts';
import { ignoredContent } from '../snapshot/ignored.ts';
import type { Site } from '../snapshot/site.ts';
import { debtKey, isError, mayBeOld } from './outcome.ts';
import type { Job, JobResult } from './types.ts';

/** What whole-project checks found in earlier trees, valid while tools, config and generated files stay the same. */
export interface Verdicts {
  errorsOf(job: Job, tree: string): Promise<string[] | undefined>;
  record(job: Job, tree: string, errors: string[]): Promise<void>;
}

const FILE = 'verdicts.json';
const MAX_ENTRIES = 400;

export function openVerdicts(site: Site): Verdicts {
  const stored = once(() => readState<Record<string, string[]>>(site.checkout, FILE));
  const environment = once(() => environmentDigest(site));
  const keyOf = async (job: Job, tree: string): Promise<string | undefined> => {
    const checks = job.files ? undefined : job.checks(site);
    if (!Array.isArray(checks)) return undefined;
    // A program or script outside the tree is part of the check too.
    const commands = checks.map(({ args }) => [
      args.map((word) => word.replace(site.cacheDir, '')),
      stampOf(args[0] as string),
    ]);
    return `${tree} ${digest(JSON.stringify([job.name, job.folder, commands, await environment()]))}`;
  };

  return {
    async errorsOf(job, tree) {
      const errors = stored()[(await keyOf(job, tree)) ?? ''];
      return Array.isArray(errors) ? errors : undefined;
    },
    async record(job, tree, errors) {
      const key = await keyOf(job, tree);
      if (!key) return;
      stored()[key] = errors;
      writeState(site.checkout, FILE, Object.fromEntries(Object.entries(stored()).slice(-MAX_ENTRIES)));
    },
  };
}

/** A digest of all outside the tree that a verdict depends on: installed tools, config and generated files. */
async function environmentDigest({ checkout, config }: Site): Promise<string> {
  const { packages, environments, files } = await ignoredContent(checkout);
  const entries = (folder: string): string[] =>
    listFolder(folder)
      .filter((name) => !/^\.(?:cache|tmp|vite)/.test(name))
      .flatMap((name) => (/^(?:@|\.bin$)/.test(name) ? entries(join(folder, name)) : join(folder, name)));
  const installed = [...packages.values()].flatMap(entries).flatMap((path) => [path, join(path, 'package.json')]);
  const python = [...environments.values()].flatMap((venv) => [
    ...entries(join(venv, 'bin')),
    ...entries(join(venv, 'lib')).map((lib) => join(lib, 'site-packages')),
  ]);
  const yarn = toolRoots(checkout).map((root) => join(root, '.pnp.cjs'));
  const stamps = [...installed, ...python, ...yarn, ...environments.values(), ...files.values()].map(stampOf);
  return digest(JSON.stringify([BUILD, process.version, neutralEnvironment().PATH, config, stamps]));
}

/** Records the complete verdicts among the results: not that of a tool which failed or stopped early. */
export async function recordResults(verdicts: Verdicts, results: JobResult[], tree: string): Promise<void> {
  for (const { job, findings, failure } of results) {
    const errors = findings.filter(isError);
    if (!failure && errors.every(mayBeOld)) await verdicts.record(job, tree, errors.map(debtKey));
  }
}
