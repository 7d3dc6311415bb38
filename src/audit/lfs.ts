import { join } from 'node:path';
import { askGit, neutralEnvironment } from '../git/git.ts';
import type { Project } from '../installer/detect/types.ts';
import { readFileState } from '../shared/file-state.ts';
import { pathWithin } from '../shared/files.ts';
import { nameOf } from '../shared/paths.ts';
import { onPath } from '../tools/locate.ts';
import { currentHooksFolder, isReached } from '../wiring/hooks-folder.ts';
import { projectUploads } from '../wiring/lfs.ts';
import { type Finding, finding } from './finding.ts';

/** Whether files that the project keeps in Git LFS get there, and reach the remote. */
export async function lfsFindings({ checkout, files, folders, manifest, hasLfsObjects }: Project): Promise<Finding[]> {
  const tracks = (path: string): boolean => /^[^#\n]*\sfilter=lfs\b/m.test(folders('').text(path) ?? '');
  const file = files.filter((path) => nameOf(path) === '.gitattributes').find(tracks);
  if (!file) return [];
  const isInstalled = onPath('git-lfs', neutralEnvironment()) !== undefined;
  const isSetUp =
    isInstalled && (await askGit(checkout, ['config', '--get-regexp', '^filter\\.lfs\\.(clean|process)$']));
  const fix = `${isInstalled ? 'Run' : 'Install Git LFS, then run'} "git lfs install --skip-repo".`;
  const problem = `It keeps files in Git LFS, which is not ${isInstalled ? 'set up' : 'installed'} here.`;
  if (!isInstalled && hasLfsObjects) {
    return [finding('lfs-not-uploaded', { file }, { problem, cost: 'Their content cannot be pushed.', fix })];
  }
  if (!isSetUp) return [finding('lfs-not-set-up', { file }, { problem, cost: 'They are committed whole.', fix })];

  const folder = await currentHooksFolder(checkout);
  if (isReached(readFileState, folder, 'pre-push', manifest?.git) || (await projectUploads(readFileState, checkout)))
    return [];
  const wording = {
    problem: 'No pre-push hook uploads for Git LFS.',
    cost: 'A push sends pointers without their content.',
    fix: 'Run "hookwright audit --fix".',
  };
  return [
    finding(
      'lfs-not-uploaded',
      { file: join(pathWithin(checkout.root, folder.path) ?? folder.path, 'pre-push') },
      wording,
    ),
  ];
}
