import { UNKNOWN } from '../../../shell/unknown.ts';
import { readDocument, record, strings } from '../documents.ts';
import { absolutePath, type Launch, resolveFolder, type TaskRunner } from '../frame.ts';

const NAMES = ['Taskfile.yml', 'Taskfile.yaml', 'taskfile.yml', 'taskfile.yaml'];

/** Task, the runner of Taskfile.yml. */
export const taskfile: TaskRunner = {
  tasks: ({ folders, folder }) =>
    Object.keys(record(readDocument(folders(folder), ...NAMES).data.tasks)).map((name) => [name, ['task', name]]),

  launches(call) {
    if (call.program !== 'task') return undefined;
    const { data, at } = readDocument(call.folders(call.folder), ...NAMES);
    const names = call.args.filter((name) => Object.hasOwn(record(data.tasks), name));
    if (names.length === 0) return undefined;
    return names.flatMap((name) => {
      const task = record(data.tasks)[name];
      const { cmds = task, cmd, deps = [], dir, vars, ignore_error } = record(task);
      const variables = { CLI_ARGS: '', ROOT_DIR: absolutePath(call.folder), ...record(data.vars), ...record(vars) };
      const fill = (text: string): string =>
        text.replace(/\{\{ *\.?(.*?) *\}\}/g, (_, key: string) => strings(record(variables)[key])[0] ?? UNKNOWN);
      const folder = resolveFolder(call, fill(String(dir ?? '.')));
      const steps = [[deps].flat().map((each) => ({ task: record(each).task ?? each })), cmd ?? cmds].flat();
      return steps.flatMap((step): Launch[] => {
        const called = strings(record(step).task);
        if (called.length > 0) return [{ run: ['task', ...called] }];
        // Task skips what it takes for up to date.
        const launch = { folder, written: at('tasks:', `${name}:`), certain: false, advisory: ignore_error === true };
        return folder === undefined
          ? []
          : strings(record(step).cmd ?? step).map((line) => ({ ...launch, run: fill(line) }));
      });
    });
  },
};
