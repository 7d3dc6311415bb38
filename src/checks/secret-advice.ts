// What to do about a secret, and how to exempt a value that is none, in words that fit its file.
import { secretFileKind } from '../secrets/secret-files.ts';
import { groupBy, unique, uniqueBy } from '../shared/collections.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import { printable, shellWord } from '../shared/text.ts';
import type { Finding } from '../tools/findings.ts';

export const MAX_ADVISED = 10;

const FILE_RULES = ['key-store', 'listed-secret-file'];
const ENTRY_ADVICE = `If a value is no secret, add its entry to ${CONFIG_FILE}. If "secrets:" or "allow:" is there already, add only what goes under it:`;
const COMMITTED_ADVICE =
  'A secret is sent with the commit that added it, even if a later one removes it. Rewrite that commit (git rebase -i).';
const PUBLISHED_ADVICE = [
  'A secret that another remote has is already published. If it is real, have it revoked or rotated.',
  'If this remote may have those commits too, as a fork may, push with HOOKWRIGHT_SKIP=secrets.',
];

function isInSecretFile({ file, rule }: Finding): boolean {
  const kind = secretFileKind(file);
  return kind ? kind !== 'settings' : rule === 'secret-file' || FILE_RULES.includes(rule);
}

function fileList(findings: Finding[]): string[] {
  return unique(findings.map(({ file }) => file)).slice(0, MAX_ADVISED);
}

function removalAdvice(secrets: Finding[]): string[] {
  const files = fileList(secrets.filter(isInSecretFile)).map((file) => shellWord(file.replace(/^-/, './-')));
  return [
    secrets.some(({ commit }) => commit) && COMMITTED_ADVICE,
    files.length > 0 &&
      `Keep a file of secrets out of git: add it to .gitignore, and if git has it already, run: git rm --cached ${files.join(' ')}`,
    !secrets.every(isInSecretFile) && 'Move the secret to an environment variable or an ignored file.',
  ].filter((line) => line !== false);
}

function exemptionAdvice(secrets: Finding[]): string[] {
  const byComment = groupBy(secrets, ({ allowComment }) => allowComment ?? '');
  const listable = secrets.filter(({ allowEntry }) => allowEntry);
  const entries = uniqueBy(listable, ({ allowEntry }) => allowEntry as string).slice(0, MAX_ADVISED);
  byComment.delete('');
  return [
    ...[...byComment].map(([comment, findings]) => {
      const where = byComment.size + entries.length > 1 ? ` in ${fileList(findings).join(', ')}` : '';
      return `If a value${where} is no secret, end its line with: ${comment}`;
    }),
    ...(entries.length > 0 ? [ENTRY_ADVICE, '  secrets:', '    allow:'] : []),
    ...entries.map(({ allowEntry, line }) => `      - ${JSON.stringify(allowEntry)} # line ${line}`),
  ];
}

export function adviceOnSecrets(secrets: Finding[]): string[] {
  const own = secrets.filter(({ isPublished }) => !isPublished);
  const published = own.length < secrets.length ? PUBLISHED_ADVICE.slice(0, own.length > 0 ? 1 : 2) : [];
  return [...removalAdvice(own), ...published, ...exemptionAdvice(secrets)].map(printable);
}
