import type { Marker, Pass, Request, Tool } from '../types.ts';
import { oxfmt } from './oxfmt.ts';
import { oxlint } from './oxlint.ts';

const CONFIGS = ['ts', 'mts', 'js', 'mjs'].map((ending) => `vite.config.${ending}`);

/** A project uses a command of Vite+ if it has a section for it, or a script or task that calls it. */
function markersFor(command: string): Marker[] {
  const calls = `\\bvp (?:check|${command})\\b`;
  return [
    ...CONFIGS.map((file) => ({ file, holds: new RegExp(`[{,]\\s*${command}\\s*:\\s*\\{|${calls}`) })),
    { file: 'package.json', holds: new RegExp(calls) },
  ];
}

/** Defines Oxfmt or Oxlint as it is started through Vite+, which bundles both. */
function throughVitePlus(tool: Tool, command: 'fmt' | 'lint'): Tool {
  const withCommand =
    (passes: Tool['fix']) =>
    (request: Request): Pass[] =>
      (passes?.(request) ?? []).map((pass) => ({ ...pass, args: [command, ...pass.args] }));
  const { formatsStdin } = tool;
  return {
    ...tool,
    name: `vp-${command}`,
    markers: markersFor(command),
    configOnly: true,
    needs: 'dependency',
    replaces: [tool.name],
    // It reads the config in the folder that it runs in, which in a workspace is the top one.
    runsIn: (above, configured) =>
      above.findLast((folder) => CONFIGS.some(folder.has) && folder.dependsOn('vite-plus')) ?? configured,
    commandLine: {
      ...tool.commandLine,
      calls: { [`vp ${command}`]: tool.roles, 'vp check': { roles: tool.roles, asWritten: true } },
      drops: `${tool.commandLine?.drops} --fix`,
      without: { '--no-fmt': 'format', '--no-lint': 'lint' },
    },
    program: { bin: 'vp', npm: 'vite-plus' },
    check: withCommand(tool.check),
    fix: withCommand(tool.fix),
    formatsStdin: formatsStdin && ((path) => [command, ...formatsStdin(path)]),
  };
}

export const vpFmt = throughVitePlus(oxfmt, 'fmt');
export const vpLint = throughVitePlus(oxlint, 'lint');
