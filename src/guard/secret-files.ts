import {
  isHarmlessName,
  isNamedPublic,
  isSafeCopy,
  type SecretFileKind,
  secretFileKind,
} from '../secrets/secret-files.ts';
import { couldExpandTo, hasWildcard } from '../shared/wildcard.ts';
import { flavourOf } from '../shared/windows-paths.ts';
import { absolutePath } from './commands/shell-path.ts';
import { realFile } from './disk-spelling.ts';
import { comparable, type Disk } from './letter-case.ts';
import { entryAt, matchesConfigGlobs, readFileStart } from './paths.ts';
import { holdsNoSecret } from './stakes/index.ts';
import type { GuardContext } from './types.ts';
import { isSetByName } from './verdict.ts';
import { matchesOnDisk } from './writes/expand-path.ts';

export type SecretKind = 'env-file' | 'private-key';

const PUBLIC_IN_SSH_FOLDER = /^(?:config|known_hosts|authorized_keys|allowed_signers|environment$|rc$)/;

/** The names that a wildcard is tried against, since the files that it will meet need not exist yet. */
const USUAL_ENV_FILES = ['.env', '.env.local', '.env.production', '.env.development', '.env.production.local'];
const USUAL_KEY_FILES = ['id_rsa', 'id_ed25519', 'id_ecdsa'];

/** Whether a path, which may hold wildcards, names a file of secrets, itself or through a link. */
export function secretKindOf(path: string, cwd: string, context: GuardContext): SecretKind | undefined {
  const real = realFile(path, cwd, context);
  const { config } = context;
  if (matchesConfigGlobs(config.exemptFiles, real, context)) return undefined;
  const kind = kindByName(absolutePath(path, cwd), context) ?? kindByName(real, context);
  // A Python virtual environment is often called .env.
  if (kind) return entryAt(real)?.isDirectory() ? undefined : kind;
  return matchesConfigGlobs(config.secretFiles, real, context) ? 'private-key' : undefined;
}

/** Whether an env file, as it is on disk, is one that anybody may read. A wildcard must match only such files. */
export function isOpenEnvFile(path: string, cwd: string, context: GuardContext): boolean {
  if (isSetByName('env-file', context.config) || path.includes('**')) return false;
  const files = matchesOnDisk(absolutePath(path, cwd), context).map((file) => realFile(file, cwd, context));
  const isOpen = (file: string): boolean =>
    !matchesConfigGlobs(context.config.secretFiles, file, context) &&
    (isSafeCopy(flavourOf(file).basename(file)) ||
      (kindByName(file, context) === 'env-file' && holdsNoSecret(file, context)));
  return files.length > 0 && files.every(isOpen);
}

function kindByName(path: string, disk: Disk): SecretKind | undefined {
  const { basename, dirname } = flavourOf(path);
  const [folder, name] = [comparable(basename(dirname(path)), disk), comparable(basename(path), disk).toLowerCase()];
  const kind = secretFileKind(`${folder}/${name}`);
  const isEnvFile = kind === 'env' || wildcardMatchesAny(name, USUAL_ENV_FILES);
  if (!(isEnvFile || isKeyFile(folder, name, path, kind)) || isHarmlessName(name)) return undefined;
  return isEnvFile ? 'env-file' : 'private-key';
}

function isKeyFile(folder: string, name: string, path: string, kind: SecretFileKind | undefined): boolean {
  if (folder === '.ssh') return !PUBLIC_IN_SSH_FOLDER.test(name);
  if (folder === '.aws') return couldExpandTo(name, 'credentials');
  if (name.startsWith('id_') && wildcardMatchesAny(name, USUAL_KEY_FILES)) return true;
  if (kind !== 'key-or-certificate') return kind !== undefined && kind !== 'settings';
  // Certificates and public keys share these endings. The content tells best, and the name when there is none.
  const content = readFileStart(path, 65_536) ?? '';
  if (content.includes('PRIVATE KEY')) return true;
  return !content.includes('-----BEGIN ') && !isNamedPublic(name);
}

function wildcardMatchesAny(pattern: string, names: string[]): boolean {
  return hasWildcard(pattern) && names.some((name) => couldExpandTo(pattern.replace(/^\*+(?=\.env)/, ''), name));
}
