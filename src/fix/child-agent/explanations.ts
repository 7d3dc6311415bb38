import { uniqueBy } from '../../shared/collections.ts';
import { nameOf, parentOf } from '../../shared/paths.ts';
import { run } from '../../shared/process.ts';
import { clip, stripAnsi } from '../../shared/text.ts';
import type { Site } from '../../snapshot/site.ts';
import { searchArea, toolEnvironment } from '../../snapshot/tool-environment.ts';
import { biome } from '../../tools/definitions/biome.ts';
import { ruff } from '../../tools/definitions/ruff.ts';
import type { Finding } from '../../tools/findings.ts';
import { locateProgram } from '../../tools/locate.ts';
import type { FileMatcher, Program } from '../../tools/types.ts';

/**
 * The tools that can explain a rule. One is chosen by the form of the rule's name, since a finding from a script or a
 * pipe does not say which tool it is from.
 */
const EXPLAINERS: { files: FileMatcher; rules: RegExp; program: Program; args(rule: string): string[] }[] = [
  { files: biome.files, rules: /^lint\/\w+\/\w+$/, program: biome.program, args: (rule) => ['explain', nameOf(rule)] },
  { files: ruff.files, rules: /^[A-Z]+\d+$/, program: ruff.program, args: (rule) => ['rule', rule] },
  { files: /\.rs$/, rules: /^E\d{4}$/, program: { bin: 'rustc' }, args: (rule) => ['--explain', rule] },
];

const MAX_RULES = 5;
const MAX_LENGTH = 1500;
const TIMEOUT_SECONDS = 15;

/** Gives the tools' own words on the rules behind some findings, asking once for each rule. */
export function openExplanations(site: Site): (findings: Finding[]) => Promise<string[]> {
  const known = new Map<string, Promise<string[]>>();
  return async (findings) => {
    const texts = uniqueBy(findings, ({ rule }) => rule).map((finding) => {
      const text = known.get(finding.rule) ?? explain(site, finding);
      known.set(finding.rule, text);
      return text;
    });
    return (await Promise.all(texts)).flat().slice(0, MAX_RULES);
  };
}

async function explain(site: Site, { file, rule }: Finding): Promise<string[]> {
  const explainer = EXPLAINERS.find(({ files, rules }) => files.test(file) && rules.test(rule));
  const located = explainer && locateProgram(explainer.program, searchArea(site, parentOf(file)));
  if (!located) return [];
  const options = { cwd: site.dir, env: toolEnvironment(site, ''), timeoutSeconds: TIMEOUT_SECONDS };
  const { code, stdout } = await run([...located.command, ...explainer.args(rule)], options);
  const text = stripAnsi(stdout.toString())
    .replace(/\n\s*\n/g, '\n')
    .trim();
  return code === 0 && text ? [`About ${rule}:\n${clip(text, MAX_LENGTH)}`] : [];
}
