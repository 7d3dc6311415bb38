import { type ParseArgsConfig, parseArgs } from 'node:util';
import { errorMessage, UserError } from './errors.ts';
import { didYouMean } from './suggest.ts';

const COMMON = { cwd: { type: 'string' }, json: { type: 'boolean' } } as const;

type Options = NonNullable<ParseArgsConfig['options']>;
export type Parsed<Own extends Options> = ReturnType<
  typeof parseArgs<{ options: Own & typeof COMMON; allowPositionals: true }>
>;

export function parseOptions<const Own extends Options>(
  command: string,
  args: string[],
  own: Own,
  allowPositionals = false,
): Parsed<Own> {
  const options = { ...own, ...COMMON };
  try {
    return parseArgs({ args, options, allowPositionals }) as Parsed<Own>;
  } catch (error) {
    const [cause = ''] = errorMessage(error).split(/\. /);
    const flags = Object.keys(options).map((name) => `--${name}`);
    const suggestion = didYouMean(/^Unknown option '(.*)'/.exec(cause)?.[1] ?? '', flags);
    throw new UserError(command, cause, `It takes: ${flags.join(', ')}.${suggestion}`);
  }
}
