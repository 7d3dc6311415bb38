import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectBlock, expectPass, gated, QUICK_TSCONFIG } from '../../support/git-hooks.ts';
import { CLEAN, emptyRepository } from '../../support/projects.ts';

const BREAKS_APP = { 'packages/lib/src/index.ts': 'export const value = "text";\n' };

test.each(['nx run-many -t typecheck', 'nx affected -t typecheck --base=HEAD'])(
  '"%s" replays no stale pass',
  (typecheck) => {
    const member = (name, fields) => ({
      [`packages/${name}/package.json`]: { name, version: '1.0.0', scripts: { typecheck: 'tsc --noEmit' }, ...fields },
      [`packages/${name}/tsconfig.json`]: QUICK_TSCONFIG,
    });
    const repository = emptyRepository()
      .write({
        'package.json': { name: 'sample', private: true, workspaces: ['packages/*'], scripts: { typecheck } },
        'package-lock.json': { lockfileVersion: 3, packages: {} },
        // The inputs leave out what a package imports.
        'nx.json': { analytics: false, targetDefaults: { typecheck: { cache: true, inputs: ['{projectRoot}/**/*'] } } },
        '.gitignore': '.nx\n',
        ...member('lib', { types: 'src/index.ts' }),
        ...member('app', { dependencies: { lib: '*' } }),
        'packages/lib/src/index.ts': CLEAN,
        'packages/app/src/index.ts': 'import { value } from "lib";\nexport const count: number = value;\n',
      })
      .withPackages('nx', 'typescript');
    symlinkSync('../packages/lib', repository.path('node_modules/lib'));
    Object.assign(repository.sandbox.env, { npm_config_update_notifier: 'false' });
    const runNx = () =>
      repository.run('node_modules/.bin/nx', ['run-many', '-t', 'typecheck'], { env: { NX_DAEMON: 'false' } });

    expectPass(gated(repository).stage({ 'packages/lib/src/more.ts': CLEAN }).commit());
    expectPass(runNx());
    repository.write(BREAKS_APP);
    expect(runNx()).toMatchObject({ code: 0 });
    expectBlock(repository.stage(BREAKS_APP).commit(), 'packages/app/src/index.ts');
  },
);
