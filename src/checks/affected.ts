// Narrows the checks of whole projects to what a change can affect.
import { isUnder } from '../shared/paths.ts';
import type { Site } from '../snapshot/site.ts';
import { searchArea } from '../snapshot/tool-environment.ts';
import { configuredTools } from '../tools/configured.ts';
import { NOT_JAVASCRIPT } from '../tools/languages.ts';
import { locateProgram } from '../tools/locate.ts';
import { isAmong, narrowScript, unaffectedMembers } from '../usage/affected.ts';
import { isUnderstood } from '../usage/project-checks.ts';
import type { Check, CheckScript, ScriptStep } from '../usage/types.ts';

export interface Affected {
  narrow(script: CheckScript): CheckScript;
  includes(check: Check): boolean;
}

export function openAffected(site: Site, changed: string[], scripts: CheckScript[]): Affected {
  const { folders } = site;
  const uses = scripts.flatMap(({ steps }) => steps.flatMap((step) => step.uses));
  return {
    narrow(script) {
      const files = filesReadBy(script, changed, site);
      return files.length > 0 ? narrowScript(folders, script, files, uses) : { ...script, steps: [] };
    },
    includes({ tool, folder, use }) {
      // The packages of other languages do not follow package.json, and a command of the user's may read anything.
      if (tool.ownCommands || !tool.files.test('index.ts')) return true;
      return !isAmong(unaffectedMembers(folders, folder, changed.filter(tool.accepts)), use?.target ?? folder);
    },
  };
}

/** A program that we do not know may read any file, but one that is JavaScript itself reads no other language. */
function filesReadBy(script: CheckScript, changed: string[], site: Site): string[] {
  const names = new Set(script.steps.flatMap(({ uses }) => uses.map(({ tool }) => tool)));
  const tools = configuredTools(site.config).filter(({ name }) => names.has(name));
  const foreign = script.steps.flatMap(({ unknownCalls }) => unknownCalls.filter((call) => !isJavaScript(call, site)));
  const mayBeRead = (file: string): boolean =>
    !NOT_JAVASCRIPT.test(file) || foreign.some(({ folder }) => isUnder(folder, file));
  return changed.filter(
    (file) => tools.some(({ accepts }) => accepts(file)) || (!isUnderstood(script) && mayBeRead(file)),
  );
}

function isJavaScript({ program, folder }: ScriptStep['unknownCalls'][number], site: Site): boolean {
  if (/^(?:node|bun|deno|nx-plugins)$/.test(program)) return true;
  const [path = ''] = locateProgram({ bin: program }, searchArea(site, folder))?.command ?? [];
  // A runner that we could not follow may start anything.
  return /[\\/]node_modules[\\/]\.bin[\\/]/.test(path) && !/^(?:turbo|nx|lerna|pnpm|yarn|npm)$/.test(program);
}
