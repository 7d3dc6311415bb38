// What personal settings change about those of the team.
import { uniqueBy } from '../shared/collections.ts';
import { wantedHooks } from './git-hooks.ts';
import type { Layer } from './layers.ts';
import { loosenings } from './loosening.ts';
import type { Settings } from './schema/config.ts';
import type { Loosening, PersonalLoosening, Sources } from './types.ts';

export interface PersonalEffects extends Pick<Sources, 'personalHooks' | 'personalAddsChecks'> {
  loosened: PersonalLoosening[];
}

/** Adds the personal layers to the team's one by one, so that each change is laid to the file that makes it. */
export function personalEffects(layers: Layer[], settingsOf: (layers: Layer[]) => Settings): PersonalEffects {
  const personal = layers.filter(({ isPersonal }) => isPersonal);
  const effects: PersonalEffects = { loosened: [], personalHooks: {}, personalAddsChecks: false };
  if (personal.length === 0) return effects;
  const withFirst = (count: number): Settings => settingsOf(layers.filter((layer) => personal.indexOf(layer) < count));
  const [team, effective] = [withFirst(0), settingsOf(layers)];
  const keyOf = ({ verb, object }: Loosening): string => `${verb} ${object}`;

  let before = team;
  for (const [index, { name: file }] of personal.entries()) {
    const after = withFirst(index + 1);
    const lasting = new Set(loosenings(before, effective).map(keyOf));
    const own = uniqueBy(loosenings(before, after), keyOf).filter((each) => lasting.has(keyOf(each)));
    effects.loosened.push(...own.map((each) => ({ ...each, file })));
    for (const hook of wantedHooks(after.git)) {
      if (![team, before].some(({ git }) => wantedHooks(git).includes(hook))) effects.personalHooks[hook] = file;
    }
    before = after;
  }
  return { ...effects, personalAddsChecks: loosenings(effective, team).some(({ agentOnly }) => !agentOnly) };
}
