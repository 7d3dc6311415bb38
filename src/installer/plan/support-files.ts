import type { Runtime } from '../../shared/manifest.ts';

/** The files in our folder that tell git, npm and Node how to treat it. */
export function supportFiles(runtime: Runtime): Record<string, string> {
  return {
    // Code hosts fold generated files away, and the launchers are there to be read.
    '.gitattributes': `* text eol=lf${runtime === 'vendored' ? ' linguist-generated' : ''}\n`,
    // The project's own patterns may match our names.
    '.gitignore': '!*\n',
    '.npmignore': '*\n',
    // Ends the reach of the project's `"type": "module"`.
    'package.json': '{}\n',
  };
}
