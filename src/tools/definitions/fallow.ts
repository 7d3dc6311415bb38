import { SCRIPT_PROJECT } from '../languages.ts';
import { readSarif } from '../parsers/sarif.ts';
import type { Tool } from '../types.ts';

export const fallow: Tool = {
  name: 'fallow',
  roles: ['lint'],
  files: SCRIPT_PROJECT,
  markers: ['.fallowrc.json', '.fallowrc.jsonc', 'fallow.toml', '.fallow.toml'],
  commandLine: {
    calls: { 'fallow dead-code': ['lint'] },
    keeps: '--config= -c=',
    drops: '--format= -f= --quiet -q --no-cache',
  },
  supplementary: true,
  program: { bin: 'fallow', npm: 'fallow' },
  wholeProject: true,
  check: () => [
    {
      args: ['dead-code', '--format=sarif', '--quiet', '--no-cache'],
      // A caveat comes and goes with other files, and would make an old finding look new.
      read: (output) =>
        readSarif(output).map((found) => ({ ...found, message: found.message.replace(/ \(caveat: .*\)$/, '') })),
      env: { FALLOW_TELEMETRY_DISABLED: '1', FALLOW_UPDATE_CHECK: 'off' },
    },
  ],
};
