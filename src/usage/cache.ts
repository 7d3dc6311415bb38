// Reading a project's commands takes three parsers. The result is kept until a file that it came from changes.
import type { Checkout } from '../git/checkout.ts';
import { neutralEnvironment } from '../git/git.ts';
import { readState, writeState } from '../git/state.ts';
import type { Folder, Folders } from '../project/folders.ts';
import { BUILD } from '../shared/build.ts';
import { digest } from '../shared/collections.ts';
import { readText, stampOf, statOf } from '../shared/files.ts';
import { hookCloneFolders, hookManifest } from '../tools/hook-environments.ts';
import type { ProjectReader } from './read/frame.ts';

type Lookup = [kind: 'has' | 'text' | 'names' | 'stores', folder: string, name: string];

interface Entry<Result> {
  questions: Lookup[];
  answers: string;
  result: Result;
}

/** The checkout, the snapshot of a commit and that of its base may each differ. */
const MAX_ENTRIES = 3;

/**
 * Gives what `read` gave before, if the files that it looked at are the same. It goes by content, so the checkout and
 * its snapshots share an entry.
 */
export function cachedReading<Result>(
  checkout: Checkout,
  folders: Folders,
  subject: string,
  read: (reader: ProjectReader) => Result,
): Result {
  const file = `usage/${digest(subject)}.json`;
  const stored = readState<{ entries: Entry<Result>[] }>(checkout, file).entries;
  const entries = Array.isArray(stored) ? stored.filter((entry) => Array.isArray(entry?.questions)) : [];
  const valid = entries.find(({ questions, answers }) => answers === digestOfAnswers(questions, folders));
  if (valid) return valid.result;

  const asked = new Map<string, Lookup>();
  const record = (...question: Lookup): void => void asked.set(question.join('\0'), question);
  const result = read({
    folders: recordingLookups(folders, record),
    hookManifest(source) {
      record('stores', '', '');
      return readHookManifest(source);
    },
  });
  const questions = [...asked.values()];
  const entry = { questions, answers: digestOfAnswers(questions, folders), result };
  // Where nothing is installed, nothing is left behind.
  if (statOf(checkout.stateDir)) writeState(checkout, file, { entries: [entry, ...entries].slice(0, MAX_ENTRIES) });
  return result;
}

export const readHookManifest: ProjectReader['hookManifest'] = (source) => {
  const path = hookManifest(source, neutralEnvironment());
  return path && readText(path);
};

function digestOfAnswers(questions: Lookup[], folders: Folders): string {
  const answers = questions.map(([kind, path, name]) => {
    if (kind === 'stores') return hookCloneFolders(neutralEnvironment()).map(stampOf);
    return kind === 'names' ? [...folders(path).names()].sort() : folders(path)[kind](name);
  });
  return digest(JSON.stringify([BUILD, answers]));
}

function recordingLookups(folders: Folders, record: (...question: Lookup) => void): Folders {
  const known = new Map<string, Folder>();
  return (path) => {
    const real = folders(path);
    const recorded =
      <Args extends string[], Answer>(kind: Lookup[0], ask: (...args: Args) => Answer, file?: string) =>
      (...args: Args): Answer => {
        record(kind, path, file ?? args[0] ?? '');
        return ask(...args);
      };
    const folder = known.get(path) ?? {
      path,
      names: recorded('names', real.names),
      has: recorded('has', real.has),
      text: recorded('text', real.text),
      packageJson: recorded('text', real.packageJson, 'package.json'),
      scripts: recorded('text', real.scripts, 'package.json'),
      dependsOn: recorded('text', real.dependsOn, 'package.json'),
    };
    known.set(path, folder);
    return folder;
  };
}
