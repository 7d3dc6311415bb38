import * as clack from '@clack/prompts';
import { UserError } from '../shared/errors.ts';

/** How a command talks: with prompts and spinners in a terminal, in plain lines elsewhere, not at all under --json. */
export interface Ui {
  section(title: string, lines: string[]): void;
  warn(text: string): void;
  /** Says what is being done now. */
  progress(text: string): void;
  finish(text: string): void;
  during<Result>(activity: string, work: () => Promise<Result>): Promise<Result>;
}

export class Cancelled extends Error {}

export function isTerminal(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

export function requireTerminal(command: string): void {
  if (!isTerminal()) {
    throw new UserError(
      command,
      'has no terminal to ask its questions in',
      'Add --yes to take the defaults, or --dry-run to see them.',
    );
  }
}

export function openUi(command: string, json: boolean | undefined): Ui {
  if (!json && isTerminal()) return terminalUi(command);
  const print = json ? (): void => {} : console.log;
  return {
    section: (title, lines) => print([title, ...lines.map((line) => `  ${line}`), ''].join('\n')),
    warn: (text) => print(`Note: ${text}\n`),
    progress: print,
    finish: print,
    during: (_, work) => work(),
  };
}

function terminalUi(command: string): Ui {
  clack.intro(`hookwright ${command}`);
  return {
    section: (title, lines) => clack.log.step([title, ...lines].join('\n')),
    warn: (text) => clack.log.warn(text),
    progress: (text) => clack.log.info(text),
    finish: (text) => clack.outro(text),
    async during(activity, work) {
      // The spinner would end the process on Ctrl-C, before an interrupted install is undone.
      clack.log.info(`${activity}…`);
      return work();
    },
  };
}

function requireAnswer<Value>(answer: Value | symbol): Value {
  if (clack.isCancel(answer)) throw new Cancelled();
  return answer as Value;
}

export async function confirm(message: string): Promise<boolean> {
  return requireAnswer<boolean>(await clack.confirm({ message, initialValue: true }));
}

export async function askText(message: string, placeholder: string): Promise<string> {
  return requireAnswer<string>(await clack.text({ message, placeholder, defaultValue: '' })).trim();
}

export async function choose(
  message: string,
  options: { value: string; label: string }[],
  initialValue?: string,
): Promise<string> {
  return requireAnswer<string>(await clack.select({ message, options, initialValue }));
}

export async function chooseSeveral(
  message: string,
  options: { value: string; label: string }[],
  initialValues: string[],
): Promise<string[]> {
  return requireAnswer<string[]>(await clack.multiselect({ message, options, initialValues, required: false }));
}

/** Runs a command that asks questions. Cancelling one changes nothing, and means that the job was not done. */
export async function cancellable(work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    clack.cancel('Cancelled. Nothing was changed.');
    return 2;
  }
}
