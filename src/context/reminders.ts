import type { Stop } from '../agents/types.ts';
import type { ConfiguredCheckout } from '../config/load.ts';
import { type FileChange, isRegularFile, pathsOf, projectFiles } from '../git/changes.ts';
import type { Checkout } from '../git/checkout.ts';
import { type Folder, filesOnDisk, foldersOf } from '../project/folders.ts';
import { sessionStore } from '../session/store.ts';
import { detectPackageManager, detectPythonManager } from '../shared/package-manager.ts';
import { nameOf } from '../shared/paths.ts';
import { joinLines, printable } from '../shared/text.ts';

interface Reminded {
  files: string[];
  /** The turn in which the tests were last asked for. */
  turn: string;
}

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|py|go|rb|rs|vue|svelte)$/;
const TEST = /(?:^|\/)(?:__tests__|tests?|spec|e2e)\/|[._-](?:test|spec)\.\w+$|(?:^|\/)test_[^/]*$/;
/** Declarations, config and re-exports. Rust keeps its tests in the file itself. */
const NEEDS_NO_TEST =
  /\.d\.ts$|\.(?:config|stories)\.\w+$|\.rs$|(?:^|\/)(?:\.|(?:__init__|conftest|setup|index|types)\.\w+$)/;
const MAX_NAMED = 10;

/** The optional reminders at the end of a turn. Each is given once, so none can start a loop. */
export async function remindersFor(
  event: Stop,
  { checkout, config }: ConfiguredCheckout,
  changes: FileChange[],
): Promise<string | undefined> {
  const { remindOfMissingTests, remindToRunTests } = config.agent;
  const sources = pathsOf(changes.filter(isRegularFile)).filter((path) => SOURCE.test(path));
  if (sources.length === 0 || !(remindOfMissingTests || remindToRunTests)) return undefined;
  const store = sessionStore<Reminded>(checkout, event.session, 'reminders');
  const { files: told = [], turn: askedIn } = store.read();

  const untold = sources.filter((path) => !told.includes(path));
  const untested = remindOfMissingTests ? await withoutTests(checkout, untold) : [];
  const turn = event.turn ?? '';
  const asked = askedIn === turn && (event.continued || event.turn !== undefined);
  const command = remindToRunTests === true ? testCommand(foldersOf(filesOnDisk(checkout.root))('')) : remindToRunTests;
  if (!store.write({ files: [...told, ...untested], turn })) return undefined;
  return joinLines(
    untested.length > 0 &&
      `hookwright: these changed files have no test. Add one, or say why none is needed: ${untested.slice(0, MAX_NAMED).map(printable).join(', ')}`,
    command &&
      !asked &&
      `hookwright: source files changed. Unless you have just done so, run the tests before you finish: ${command}`,
  );
}

/** The sources that should have a test, and have none of their name. */
async function withoutTests(checkout: Checkout, sources: string[]): Promise<string[]> {
  const candidates = sources.filter((path) => !TEST.test(path) && !NEEDS_NO_TEST.test(path));
  if (candidates.length === 0) return [];
  const tested = new Set((await projectFiles(checkout)).filter((path) => TEST.test(path)).map(subjectOf));
  return candidates.filter((path) => !tested.has(subjectOf(path)));
}

/** The name that a source shares with its test: `cart` for cart.ts, cart.test.ts, test_cart.py and cart_spec.rb. */
function subjectOf(path: string): string {
  return nameOf(path)
    .replace(/\..*/, '')
    .replace(/^test_|[_-](?:test|spec)$/, '');
}

function testCommand(top: Folder): string {
  if (top.scripts().test) return `${detectPackageManager(top.text)?.name} run test`;
  if (top.has('go.mod')) return 'go test ./...';
  if (top.has('Cargo.toml')) return 'cargo test';
  const python = detectPythonManager(top.text);
  return python ? `${python === 'pip' ? '' : `${python} run `}pytest` : "the project's test command";
}
