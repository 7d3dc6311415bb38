import { createContext, Script } from 'node:vm';
import { once } from '../shared/collections.ts';
import { errorCode, errorMessage } from '../shared/errors.ts';
import { CONFIG_FILE } from '../shared/paths.ts';
import type { Failure } from '../tools/findings.ts';
import type { FileVersion, Rule, Violation } from './types.ts';

export interface RuleRunner {
  /** The rule's violations in the file, or undefined if the rule fails or has failed before. */
  run(rule: Rule, version: FileVersion): Violation[] | undefined;
  failures: Failure[];
}

const TIME_LIMIT_MS = 2000;

/** Rules run inside a script, since a time limit on one is the only thing that can stop a regular expression. */
const timedScript = once(() => ({ script: new Script('work()'), context: createContext() }));

export function createRunner(): RuleRunner {
  const failures: Failure[] = [];
  const broken = new Set<string>();

  function run(rule: Rule, version: FileVersion): Violation[] | undefined {
    if (broken.has(rule.id)) return undefined;
    try {
      return runWithTimeLimit(rule, version);
    } catch (error) {
      failures.push(failureOf(rule, version.path, error));
      broken.add(rule.id);
      return undefined;
    }
  }

  return { run, failures };
}

function runWithTimeLimit(rule: Rule, { path, text }: FileVersion): Violation[] {
  const { script, context } = timedScript();
  context.work = () => rule.find(text.replaceAll('\r\n', '\n'), path);
  return script.runInContext(context, { timeout: TIME_LIMIT_MS }) as Violation[];
}

function failureOf(rule: Rule, path: string, error: unknown): Failure {
  const timedOut = errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
  const cause = timedOut
    ? `took more than ${TIME_LIMIT_MS / 1000} s on ${path}`
    : `has a bad expression (${errorMessage(error)})`;
  const remedy = timedOut ? 'Simplify its expression, which probably nests one repetition in another,' : 'Correct it';
  return { tool: `rule ${rule.id}`, cause, nextStep: `${remedy} in ${rule.definedIn ?? CONFIG_FILE}.` };
}
