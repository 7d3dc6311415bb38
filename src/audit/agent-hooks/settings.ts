import { join, resolve } from 'node:path';
import { claude } from '../../agents/claude.ts';
import { isOurHook } from '../../agents/registrations.ts';
import type { Project } from '../../installer/detect/types.ts';
import { assertJson, type JsonPath, nodeAt } from '../../installer/edit/json.ts';
import { agentEntries } from '../../installer/plan/agent-part.ts';
import { settingsFaults } from '../../installer/plan/settings-faults.ts';
import { asText } from '../../project/folders.ts';
import { isRecord, parseObject, valueIn } from '../../shared/collections.ts';
import { UserError } from '../../shared/errors.ts';
import { unlessAbsent } from '../../shared/files.ts';
import { didYouMean } from '../../shared/suggest.ts';
import { lineAt } from '../../shared/text.ts';
import { asWarning, type Finding, finding, type Place, refusal } from '../finding.ts';
import { commandFindings } from './commands.ts';
import { EVENTS } from './events.ts';
import { formatterFindings } from './formatters.ts';
import { matcherFindings } from './matchers.ts';
import { scriptFindings } from './scripts.ts';
import type { UserHook } from './types.ts';

interface Settings {
  file: string;
  text: string;
  /** Empty when the text is not a JSON object. */
  values: Record<string, unknown>;
  placeOf(path: JsonPath): Place;
}

const LOCAL_FILE = claude.localSettingsFile as string;
const WHOLE_FILE = 'Claude Code ignores the whole file, so no hook in it runs.';

/** What would make a hook in Claude Code's settings do nothing, ours or the user's. None is run. */
export function settingsFindings(project: Project, installed: string[], inCi: boolean): Finding[] {
  const { checkout, home } = project;
  // In order of precedence. The main checkout's local settings apply in its worktrees too.
  const localFiles = inCi ? [] : [LOCAL_FILE, ...(checkout.mainRoot ? [join(checkout.mainRoot, LOCAL_FILE)] : [])];
  const inProject = [...localFiles, claude.settingsFile].flatMap((file) => readSettings(project, file));
  const all = [...inProject, ...(inCi ? [] : readSettings(project, join(home, claude.settingsFile)))];
  const hooks = inProject.flatMap(userHooks);
  const hasOurs = installed.includes(claude.name);
  return [
    ...inProject.flatMap((settings) => [...rejectedSettingsFindings(settings), ...unknownEvents(settings)]),
    ...(hasOurs || hooks.length > 0 ? switchedOffFindings(all, ['disableAllHooks'], true) : []),
    ...(hasOurs ? switchedOffFindings(all, ['env', 'HOOKWRIGHT'], '0') : []),
    ...(hasOurs ? subfolderFindings(project, inCi) : []),
    ...hooks.flatMap((hook) => [
      ...matcherFindings(hook),
      ...commandFindings(hook),
      ...scriptFindings(project, hook, inCi),
    ]),
    ...formatterFindings(project, hooks, hasOurs),
  ];
}

/** Settings that switch our hooks off for an agent that is started in a subfolder. */
function subfolderFindings(project: Project, inCi: boolean): Finding[] {
  return agentEntries(project, { agents: { [claude.name]: true } })
    .filter(({ folder }) => folder)
    .flatMap(({ folder }) => {
      const files = [...(inCi ? [] : [LOCAL_FILE]), claude.settingsFile];
      const all = files.flatMap((file) => readSettings(project, `${folder}/${file}`));
      return [
        ...switchedOffFindings(all, ['disableAllHooks'], true),
        ...switchedOffFindings(all, ['env', 'HOOKWRIGHT'], '0'),
      ];
    });
}

function readSettings({ fs, checkout }: Project, file: string): Settings[] {
  const text = asText(unlessAbsent(() => fs.readFileSync(resolve(checkout.root, file))));
  if (text === undefined) return [];
  const placeOf = (path: JsonPath): Place => ({ file, line: lineAt(text, nodeAt(text, path)?.offset ?? 0) });
  return [{ file, text, values: parseObject(text) ?? {}, placeOf }];
}

function eventsOf({ values }: Settings): [string, unknown][] {
  return isRecord(values.hooks) ? Object.entries(values.hooks) : [];
}

function rejectedSettingsFindings(settings: Settings): Finding[] {
  const { file, text, placeOf } = settings;
  try {
    assertJson(file, text, 'json', 'which JSON does not allow');
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const found = refusal('settings-rejected', error, WHOLE_FILE);
    return [{ ...found, problem: found.problem.replace(/(?<=\)), which.*/, '.') }];
  }
  return settingsFaults(JSON.parse(text.trim() || '{}'), EVENTS, claude.settingsFormat).map(({ path, cause }) =>
    finding('settings-rejected', placeOf(path), {
      problem: `${path.length > 0 ? `"${path.join('.')}"` : 'It'} ${cause}.`,
      cost:
        path[0] === 'hooks' && path.length > 1
          ? 'Claude Code skips the hooks of that event, and some versions skip the whole file.'
          : WHOLE_FILE,
      fix: 'Correct that line.',
    }),
  );
}

function unknownEvents(settings: Settings): Finding[] {
  return eventsOf(settings)
    .filter(([event]) => !EVENTS.includes(event))
    .map(([event, groups]) => {
      const found = finding('unknown-event', settings.placeOf(['hooks', event]), {
        problem: `Claude Code 2.1 has no event "${event}".${didYouMean(event, EVENTS)}`,
        cost: 'Nothing under it runs, and older versions then run no hook in the file.',
        fix: /^status_?line$/i.test(event) ? 'Make it the top-level setting "statusLine".' : 'Rename or delete it.',
      });
      const holdsHooks = typeof groups === 'object' && Object.keys(groups ?? {}).length > 0;
      return holdsHooks ? found : asWarning(found);
    });
}

/** Reports the setting at `path` if its value is `off`. The first file that sets it decides. */
function switchedOffFindings(all: Settings[], path: string[], off: unknown): Finding[] {
  const deciding = all.find(({ values }) => valueIn(values, path) !== undefined);
  if (!deciding || valueIn(deciding.values, path) !== off) return [];
  return [
    finding('hooks-switched-off', deciding.placeOf(path), {
      problem: `"${path.join('.')}" is ${JSON.stringify(off)}.`,
      cost: `Claude Code runs ${path[0] === 'env' ? 'none of our hooks' : 'no hook at all'} in this project.`,
      fix: 'Delete that setting.',
    }),
  ];
}

function userHooks(settings: Settings): UserHook[] {
  const { file, values, placeOf } = settings;
  const records = (list: unknown): [number, Record<string, unknown>][] =>
    (Array.isArray(list) ? [...list.entries()] : []).filter(([, item]) => isRecord(item));
  const shared = { isCommitted: file === claude.settingsFile, variables: Object.keys(values.env ?? {}) };
  return eventsOf(settings).flatMap(([event, groups]) =>
    records(groups).flatMap(([at, { matcher, hooks }]) =>
      records(hooks)
        .filter(([, { command }]) => !isOurHook({ command }))
        .map(([index, { command, args, timeout }]) => ({
          ...shared,
          event,
          matcher: typeof matcher === 'string' ? matcher : '',
          matcherPlace: placeOf(['hooks', event, at, 'matcher']),
          command: typeof command === 'string' ? command : '',
          args: Array.isArray(args) ? args.map(String) : undefined,
          timeout: typeof timeout === 'number' ? timeout : undefined,
          place: placeOf(['hooks', event, at, 'hooks', index]),
        })),
    ),
  );
}
