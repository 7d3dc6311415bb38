import { expect, test } from 'vitest';
import { CLEAN } from '../../support/projects.ts';
import { check, testTool } from './harness.ts';

const bad = `${CLEAN}export const spare = 2;\n`;
const project = testTool('knip', {
  packages: ['knip'],
  config: {
    'knip.json': { include: ['exports', 'files'] },
    'src/index.js': 'import { value } from "./a.js";\nconsole.log(value);\n',
  },
  file: 'src/a.js',
  good: CLEAN,
  bad,
  finds: ['2 exports'],
  broken: { 'knip.json': { entry: 1 } },
});

test('an export that was unused before is old debt', () => {
  const repository = project()
    .save({ 'src/a.js': bad })
    .stage({ 'src/a.js': `\n${bad}`, 'src/b.js': CLEAN });
  expect(check(repository, '--staged')).toMatchObject({ found: ['src/b.js:1 files'], oldDebt: 1 });
});

test("in a snapshot, git's hooks lie in the folder that it checks", () => {
  const asking = `import { execSync } from "node:child_process";
    import { writeFileSync } from "node:fs";
    writeFileSync(process.env.HOME + "/hook", execSync("hooks=$(git rev-parse --git-path hooks); echo $hooks; cat $hooks/post-merge"));
    export default { include: ["exports"] };\n`;
  const repository = project({ 'knip.config.js': asking, '.git/hooks/post-merge': 'echo merged\n' });
  repository.git('clean', '--force', 'knip.json');
  repository.save().stage({ 'src/a.js': bad }).write({ 'src/a.js': CLEAN });
  expect(check(repository, '--staged').found).toEqual(['src/a.js:2 exports']);
  expect(repository.read(`${repository.sandbox.home}/hook`)).toBe('.git/hooks\necho merged\n');
});
