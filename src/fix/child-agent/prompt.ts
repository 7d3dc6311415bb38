import { findingsInBrief } from '../../checks/report.ts';
import { clip, printable } from '../../shared/text.ts';
import type { Finding } from '../../tools/findings.ts';
import type { Attempt, Strategy } from '../types.ts';

export interface PromptInput {
  file: string;
  findings: Finding[];
  explanations: string[];
  strategy: Strategy;
  last?: Attempt;
  /** A person's answer to the agent's question. */
  decision?: string;
}

const DECISION = 'NEEDS_DECISION';
const PLACEHOLDER = '<your question>';
const MAX_FINDINGS = 100;
const MAX_OUTPUT = 60_000;

export function writePrompt({ file, findings, explanations, strategy, last, decision }: PromptInput): string {
  const limits = [
    file ? `Edit only ${printable(file)}. You may read other files.` : 'Edit only the source files that cause this.',
    strategy === 'restructure'
      ? 'Small changes have not worked, so you may restructure the code. Keep its behaviour and its exports.'
      : 'Make the smallest change that fixes the cause, and keep the behaviour the same.',
    'Add no suppression comment or escape cast, change no tool config, and delete no working code and no tests.',
    `If a fix needs a person's decision, leave that part and end your answer with "${DECISION}: ${PLACEHOLDER}".`,
  ];
  return `${[
    file ? `Fix these findings in ${printable(file)}:` : 'A check of this project fails. Fix the cause. Its output:',
    file ? findingsInBrief(findings, MAX_FINDINGS).join('\n') : findings.map(wholeOutput).join('\n\n'),
    ...explanations,
    ...(decision ? [`You asked: ${last?.reason}\nThe answer: ${decision}`] : last ? [lastResult(last)] : []),
    `Your edit is checked again, and dropped if it breaks a limit or brings new findings.\n- ${limits.join('\n- ')}`,
  ].join('\n\n')}\n`;
}

/** The last question that the agent asked. An agent that echoes its prompt has asked nothing. */
export function questionIn(reply: string): string | undefined {
  const questions = [...reply.matchAll(new RegExp(`${DECISION}\\**:\\**[ \\t]*(.+)`, 'g'))].map(
    ([, text = '']) => text,
  );
  const question = questions.findLast((text) => !text.startsWith(PLACEHOLDER));
  return question && printable(clip(question.trim(), 500));
}

function lastResult({ result, reason }: Attempt): string {
  if (result === 'progress') return `The previous attempt was kept, but ${reason}. Try another approach for the rest.`;
  return `The previous attempt was undone: ${reason}. Try a different approach.`;
}

function wholeOutput({ message }: Finding): string {
  const half = MAX_OUTPUT / 2;
  return message.length > MAX_OUTPUT ? `${message.slice(0, half)}\n…\n${message.slice(-half)}` : message;
}
