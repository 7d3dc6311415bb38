import { dirname } from 'node:path';
import { memfs } from 'memfs';
import { detectProject } from '../../src/installer/detect/project.ts';
import { plan } from '../../src/installer/plan/plan.ts';
import { hooksFolderFor } from '../../src/wiring/hooks-folder.ts';

const ROOT = '/repo';
const checkout = { root: ROOT, gitDir: `${ROOT}/.git`, commonDir: `${ROOT}/.git`, stateDir: `${ROOT}/.git/hookwright` };

export const ASSETS = {
  version: '1.0.0',
  scripts: { hookwright: '// entry\n', 'git-hook': '# launcher\n' },
  launcher: "// launch.cjs from '{folder}', after '{install}'\n",
  schema: { type: 'object' },
  starterConfig: 'version: 1\n',
};
export const EVERYTHING = { git: true, agents: { claude: true } };
export const NOTHING = { git: false, agents: { claude: false } };

/** A repository in memory, for detection and planning. `installed` gives the version of each program that is there. */
export function memoryRepository(initial = {}, { hooksPath = undefined, installed = {} } = {}) {
  const { fs } = memfs({ [`${ROOT}/.git/HEAD`]: 'ref: refs/heads/main\n', [`${ROOT}/.git/hooks/x.sample`]: '' });
  const write = (files) => {
    for (const [name, content] of Object.entries(files)) {
      const isText = typeof content === 'string' || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(`${ROOT}/${name}`), { recursive: true });
      fs.writeFileSync(`${ROOT}/${name}`, isText ? content : `${JSON.stringify(content, null, 2)}\n`);
      if (String(content).startsWith('#!')) fs.chmodSync(`${ROOT}/${name}`, 0o755);
    }
  };
  const paths = (folder = ROOT) =>
    fs
      .readdirSync(folder)
      .flatMap((name) =>
        fs.lstatSync(`${folder}/${name}`).isDirectory() ? paths(`${folder}/${name}`) : `${folder}/${name}`,
      );
  const locate = ({ bin }) => (bin in installed ? { command: [bin], version: installed[bin] } : undefined);
  const detect = () =>
    detectProject({
      fs,
      checkout,
      home: '/home',
      local: false,
      hooksFolder: hooksFolderFor(checkout, hooksPath),
      files: paths()
        .map((path) => path.slice(ROOT.length + 1))
        .filter((path) => !path.startsWith('.git/')),
      locate,
      locateCheck: ({ tool }) => locate(tool.program),
      hookManifest: () => undefined,
      format: async () => undefined,
    });
  write(initial);

  return {
    fs,
    write,
    detect,
    read: (name) => fs.readFileSync(`${ROOT}/${name}`, 'utf8'),
    exists: (name) => fs.existsSync(`${ROOT}/${name}`),
    state: () =>
      Object.fromEntries(paths().map((path) => [path, `${fs.statSync(path).mode} ${fs.readFileSync(path, 'latin1')}`])),
    /** Plans for the goal, carries the plan out, and gives the paths that it changed. */
    async reach(goal, assets = ASSETS) {
      const { changes } = await plan(detect(), goal, assets);
      for (const { path, after } of changes) {
        fs.rmSync(path, { force: true });
        if (after) fs.mkdirSync(dirname(path), { recursive: true });
        if (after?.content) fs.writeFileSync(path, after.content, { mode: after.mode ?? 0o666 });
        if (after?.link) fs.symlinkSync(after.link, path);
      }
      return changes.map(({ path }) => path.slice(ROOT.length + 1));
    },
  };
}
