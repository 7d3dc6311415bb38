import { review } from '../../../src/audit/audit.ts';
import { ASSETS } from '../../support/memory.ts';

export async function findingsOf(repository, { inCi = false, assets = ASSETS } = {}) {
  const { findings } = await review(repository.detect(), assets, inCi);
  return findings.filter(({ id }) => id !== 'not-installed');
}

/** Each finding as "severity id file". */
export async function summaryOf(repository, options) {
  return (await findingsOf(repository, options)).map(({ severity, id, file }) => `${severity} ${id} ${file}`);
}
