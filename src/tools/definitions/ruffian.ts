import { listAt } from '../../project/settings.ts';
import { PYTHON } from '../languages.ts';
import { pyproject } from '../markers.ts';
import { readRuffJson } from '../parsers/ruff.ts';
import { FILES, type Tool } from '../types.ts';
import { ruffSettings } from './ruff.ts';

/** It wraps Ruff, but passes on neither Ruff's flags nor its failures. So Ruff runs too, and does the fixing. */
export const ruffian: Tool = {
  name: 'ruffian',
  roles: ['lint'],
  files: PYTHON,
  markers: [pyproject('ruffian')],
  excludes: (folder) => listAt(ruffSettings(folder), 'exclude', 'extend-exclude'),
  commandLine: {
    calls: { 'ruffian check': ['lint'] },
    drops: '--fix --output-format=',
  },
  supplementary: true,
  program: { bin: 'ruffian', pypi: 'ruffian' },
  check: () => [{ args: ['check', '--output-format=json', FILES], read: readRuffJson, env: { RUFF_NO_CACHE: 'true' } }],
};
