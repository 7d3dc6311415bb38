import type { Folders } from '../project/folders.ts';
import { detectPackageManager, detectPythonManager } from '../shared/package-manager.ts';
import { foldersUpFrom } from '../shared/paths.ts';
import { isDependency } from '../tools/markers.ts';
import type { Check } from './types.ts';

const PYTHON_INSTALL = { uv: 'uv sync', poetry: 'poetry install' };

/** The command that gets a check's program, in the way that the project gets it. */
export function installCommand({ tool, folder, providers }: Check, folders: Folders): string | undefined {
  const { npm, pypi, gem, install } = tool.program;
  const above = foldersUpFrom(folder).map(folders).reverse();
  const declared = above.some((each) => isDependency(tool, each));
  const hook = declared ? undefined : providers.find(({ hookSource }) => hookSource);
  if (hook) return `${hook.source.file.endsWith('prek.toml') ? 'prek' : 'pre-commit'} install-hooks`;
  if (gem) return above.some((each) => each.has('Gemfile')) ? 'bundle install' : `gem install ${gem}`;
  if (npm && (!pypi || above.some((each) => each.dependsOn(npm)))) {
    const manager = above.map((each) => detectPackageManager(each.text)).find(Boolean)?.name ?? 'npm';
    return declared ? `${manager} install` : `${manager} add -D ${npm}`;
  }
  if (!pypi) return install;
  const manager = above.map((each) => detectPythonManager(each.text)).find(Boolean) ?? 'pip';
  return declared && manager !== 'pip' ? PYTHON_INSTALL[manager] : `pip install ${pypi}`;
}
