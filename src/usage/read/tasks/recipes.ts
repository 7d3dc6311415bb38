import type { Launch, TextPosition } from '../frame.ts';

/** A task of make, just or Task. */
export interface Recipe {
  needs: string[];
  lines: string[];
  written: TextPosition;
}

/** The named recipes in the order in which they run, each after those that it needs, and each once. */
export function inRunningOrder(recipes: Map<string, Recipe>, names: string[], seen = new Set<string>()): string[] {
  return names.flatMap((name) => {
    const recipe = recipes.get(name);
    if (!recipe || seen.has(name)) return [];
    seen.add(name);
    return [...inRunningOrder(recipes, recipe.needs, seen), name];
  });
}

/** The launch for a line of a recipe, without its leading marks. A line that starts with "-" may fail. */
export function lineLaunch(line: string, written: TextPosition): Launch {
  const marks = /^[@+\s-]*/.exec(line)?.[0] ?? '';
  const run = line.slice(marks.length);
  return marks.includes('-') ? { run, written, advisory: true, certain: false } : { run, written };
}
