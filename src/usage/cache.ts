// Reading a project's commands takes three parsers. The result is kept until a file that it came from changes.
import type { Checkout } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { readState, writeState } from '../git/state.ts';
import type { Folder, Folders } from '../project/folders.ts';
import { BUILD } from '../shared/build.ts';
import { digest } from '../shared/collections.ts';
import { readText, stampOf, statOf } from '../shared/files.ts';
import { hookManifest, hookStores } from '../tools/hook-environments.ts';
import type { Reading } from './read/frame.ts';

type Question = [kind: 'has' | 'text' | 'names' | 'stores', folder: string, name: string];

interface Entry<Result> {
  questions: Question[];
  answers: string;
  result: Result;
}

/** The checkout, the snapshot of a commit and that of its base may each differ. */
const KEPT = 3;

/** It goes by content, so the checkout and its snapshots share an entry. */
export function cachedReading<Result>(
  checkout: Checkout,
  folders: Folders,
  subject: string,
  read: (reading: Reading) => Result,
): Result {
  const file = `usage/${digest(subject)}.json`;
  const stored = readState<{ entries: Entry<Result>[] }>(checkout, file).entries;
  const entries = Array.isArray(stored) ? stored.filter((entry) => Array.isArray(entry?.questions)) : [];
  const valid = entries.find(({ questions, answers }) => answers === answersTo(questions, folders));
  if (valid) return valid.result;

  const asked = new Map<string, Question>();
  const note = (...question: Question): void => void asked.set(question.join('\0'), question);
  const result = read({
    folders: noting(folders, note),
    hookManifest(source) {
      note('stores', '', '');
      return readHookManifest(source);
    },
  });
  const questions = [...asked.values()];
  const entry = { questions, answers: answersTo(questions, folders), result };
  // Where nothing is installed, nothing is left behind.
  if (statOf(checkout.stateDir)) writeState(checkout, file, { entries: [entry, ...entries].slice(0, KEPT) });
  return result;
}

export const readHookManifest: Reading['hookManifest'] = (source) => {
  const path = hookManifest(source, neutralEnvironment());
  return path && readText(path);
};

function answersTo(questions: Question[], folders: Folders): string {
  const answers = questions.map(([kind, path, name]) => {
    if (kind === 'stores') return hookStores(neutralEnvironment()).map(stampOf);
    return kind === 'names' ? [...folders(path).names()].sort() : folders(path)[kind](name);
  });
  return digest(JSON.stringify([BUILD, answers]));
}

function noting(folders: Folders, note: (...question: Question) => void): Folders {
  const known = new Map<string, Folder>();
  return (path) => {
    const real = folders(path);
    const noted =
      <Args extends string[], Answer>(kind: Question[0], ask: (...args: Args) => Answer, file?: string) =>
      (...args: Args): Answer => {
        note(kind, path, file ?? args[0] ?? '');
        return ask(...args);
      };
    const folder = known.get(path) ?? {
      path,
      names: noted('names', real.names),
      has: noted('has', real.has),
      text: noted('text', real.text),
      packageJson: noted('text', real.packageJson, 'package.json'),
      scripts: noted('text', real.scripts, 'package.json'),
      dependsOn: noted('text', real.dependsOn, 'package.json'),
    };
    known.set(path, folder);
    return folder;
  };
}
