import { inFolder } from '../../../shared/paths.ts';
import { UNKNOWN } from '../../../shell/unknown.ts';
import { perFolder } from '../documents.ts';
import { absolutePath, type Launch, type TaskRunner } from '../frame.ts';

const SESSION = /^@(?:nox\.)?session\b([\s\S]*?)^def (\w+)\(.*\n((?:[ \t)].*\n|\r?\n)*)/gm;
const RUN = /\bsession\.run\(((?:"[^"]*"|'[^']*'|\([^)]*\)|[^)])*)\)/g;
const ARGUMENT = /\w+ *=(?:\{[^}]*\}|[^,]*)|"([^"]*)"|'([^']*)'|[^\s,][^,]*/g;

/** The commands of each session. The file is never run, so only plain strings in calls of `session.run` are known. */
const readSessions = perFolder((folder) => {
  const file = inFolder(folder.path, 'noxfile.py');
  const sessions = [...`${folder.text('noxfile.py') ?? ''}\n`.matchAll(SESSION)];
  return new Map(
    sessions.map(({ 0: whole, 1: decorator = '', 2: defined = '', index }): [string, Launch[]] => {
      const name = /\bname *= *["']([^"']+)/.exec(decorator)?.[1] ?? defined;
      const launcher = [absolutePath(inFolder(folder.path, `.nox/${name}/bin/`))];
      const launches = [...whole.matchAll(RUN)].map(({ 1: list = '', index: at }) => {
        const words = [...list.matchAll(ARGUMENT)].filter(([text]) => !/^(?:\w+ *=|\*session\.posargs)/.test(text));
        const run = words.map((word) => word[1] ?? word[2] ?? UNKNOWN);
        return { run, written: { file, offset: index + at }, certain: false, launcher };
      });
      return [name, launches];
    }),
  );
});

export const nox: TaskRunner = {
  tasks: ({ folders, folder }) => [...readSessions(folders(folder)).keys()].map((name) => [name, ['nox', '-s', name]]),

  launches: ({ program, args, folders, folder }) =>
    program === 'nox' ? args.flatMap((name) => readSessions(folders(folder)).get(name) ?? []) : undefined,
};
