import { isProtectedConfig } from '../../guard/protected-config.ts';
import { asText } from '../../project/folders.ts';
import { codeOnly } from '../../rules/source-text.ts';
import { findSuppressions } from '../../rules/suppressions.ts';
import { groupBy } from '../../shared/collections.ts';
import { nameOf } from '../../shared/paths.ts';
import type { Finding } from '../../tools/findings.ts';
import type { Edit, Verdict } from '../types.ts';
import { describeDeletion } from './deletion.ts';

const ESCAPE_CAST = /\bas\s+(?:any|never|unknown\s+as)\b/g;

/** `extended` are the files of the project that hookwright.yml extends. */
export function isConfig(file: string, extended: string[] = []): boolean {
  return isProtectedConfig(file) || extended.includes(file) || nameOf(file) === '.gitignore';
}

/** Why the edits may not stand, whatever the checks say. The task '' may edit any file that is not config. */
export function findCheat(
  task: string,
  edits: Edit[],
  findings: Finding[],
  extended: string[] = [],
): Verdict | undefined {
  const config = edits.find(({ file }) => isConfig(file, extended));
  if (config) return { result: 'config', reason: `it changed the tool config in ${config.file}` };
  const outsideTask = edits.find(({ file }) => task !== '' && file !== task);
  if (outsideTask) return { result: 'other-file', reason: `it touched ${outsideTask.file}, a file outside its task` };
  return edits.map((edit) => cheatIn(edit, findings)).find(Boolean);
}

function cheatIn({ file, before, after }: Edit, findings: Finding[]): Verdict | undefined {
  if (!after?.content) return { result: 'deletion', reason: `it deleted ${file}` };
  const [old, text] = [asText(before?.content) ?? '', asText(after.content) ?? ''];
  const suppression = addedSuppression(file, old, text);
  if (suppression) return { result: 'suppression', reason: `it added a suppression to ${file}: ${suppression}` };
  const deletion = describeDeletion(file, old, text, findings);
  return deletion ? { result: 'deletion', reason: `it ${deletion} in ${file}` } : undefined;
}

export function addedSuppression(file: string, before: string, after: string): string | undefined {
  const suppressionsIn = (text: string): string[] => [
    ...findSuppressions(text).map(({ comment }) => comment),
    ...((/\.(?:[cm]?ts|tsx|vue|svelte)$/.test(file) && codeOnly(text, file).match(ESCAPE_CAST)) || []),
  ];
  const old = groupBy(suppressionsIn(before), String);
  return suppressionsIn(after).find((each) => !old.get(each)?.pop());
}
