import { isUnder } from '../../shared/paths.ts';
import type { Project } from '../detect/types.ts';

/** Lays text out as the project's formatter wants it, so that its check passes after `init` as it did before. */
export async function formatForProject(
  project: Project,
  path: string,
  text: string,
  original?: string,
): Promise<string> {
  if (!/\.(?:jsonc?|ya?ml|mjs)$/.test(path)) return text;
  const formatters = project.detectedChecks.checks.filter(
    ({ tool, roles, folder }) => tool.formatsStdin && roles.includes('format') && isUnder(folder, path),
  );
  // A formatter may cover more than we know it to, so it is asked in any case.
  const formatter = formatters.find(({ tool }) => tool.accepts(path)) ?? formatters[0];
  if (!formatter) return text;
  const [formatted, formattedOriginal] = await Promise.all(
    [text, original].map((each) => each && project.format(formatter, path, each)),
  );
  // A file that the formatter would have changed anyway is the user's to lay out.
  return formatted && formattedOriginal === original ? formatted : text;
}
