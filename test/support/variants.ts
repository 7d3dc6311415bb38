/** Slow cases of one kind. "npm test" runs the first, to stay short; "npm run test:full" and CI run them all. */
export function variants(cases) {
  return process.env.ALL_VARIANTS ? cases : cases.slice(0, 1);
}
