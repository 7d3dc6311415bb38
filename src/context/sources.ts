import { resolve } from 'node:path';
import type { Config } from '../config/schema/config.ts';
import { type Checkout, toolRoots } from '../git/checkout.ts';
import { pathWithin, readUpTo, realPath, statOf } from '../shared/files.ts';
import { run } from '../shared/process.ts';
import { clip, decodeText, printable, stripAnsi } from '../shared/text.ts';
import { toolEnvironment } from '../snapshot/tool-environment.ts';
import type { Section } from './fit.ts';

/** More than can ever be shown, even in UTF-16. */
const MAX_BYTES = 64 * 1024;

/** The text of the files that the config names. */
export function fileSections(checkout: Checkout, { context }: Config): Section[] {
  return context.files.flatMap((name): Section[] => {
    const path = realPath(resolve(checkout.root, name));
    if (!path || !statOf(path)?.isFile()) return [];
    const title = printable(clip(name, 100));
    // A cloned repository could link its context file to anything on this machine.
    if (!toolRoots(checkout).some((root) => pathWithin(root, path))) {
      return [{ title, text: 'Not read: it lies outside the repository.' }];
    }
    const text = (decodeText(readUpTo(path, MAX_BYTES)) ?? 'Not read: it is not text.').replaceAll('\r\n', '\n').trim();
    const remark = text.slice(0, -1).includes('\ufffd') ? ' (not saved as UTF-8, so some letters are lost)' : '';
    return text ? [{ title: title + remark, text }] : [];
  });
}

/** The output of the config's commands. They run side by side, and one that fails gives a line that says so. */
export function commandSections(checkout: Checkout, { context }: Config): Promise<Section[]> {
  return Promise.all(
    context.commands.map(async (entry): Promise<Section> => {
      const { run: command, timeout = context.timeout } = Array.isArray(entry) ? { run: entry } : entry;
      let output = Buffer.alloc(0);
      const { code, fault, stderr } = await run(command, {
        cwd: checkout.root,
        env: toolEnvironment({ checkout, dir: checkout.root }, ''),
        timeoutSeconds: timeout,
        onOutput: (piece) => {
          if (output.length < MAX_BYTES) output = Buffer.concat([output, piece]);
        },
      });
      const title = `$ ${printable(clip(command.join(' '), 100))}`;
      if (code === 0) return { title, text: stripAnsi(output.toString()).trim() || '(no output)' };
      const [firstLine = ''] = stripAnsi(stderr).trim().split('\n');
      return {
        title: '',
        text: `${title}: ${fault ?? `failed with exit code ${code}`}${firstLine && `: ${printable(clip(firstLine, 200))}`}`,
      };
    }),
  );
}
