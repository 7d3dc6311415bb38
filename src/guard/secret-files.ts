import { basename, dirname, resolve } from 'node:path';
import {
  isHarmlessName,
  isNamedPublic,
  isSafeCopy,
  type SecretFileKind,
  secretFileKind,
} from '../secrets/secret-files.ts';
import { couldExpandTo, hasWildcard } from '../shared/wildcard.ts';
import { entryAt, matchesConfigGlobs, readFileStart, resolveLinks } from './paths.ts';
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
  const real = resolveLinks(path, cwd);
  const { config, root } = context;
  if (matchesConfigGlobs(config.exemptFiles, real, root)) return undefined;
  const kind = kindByName(resolve(cwd, path)) ?? kindByName(real);
  // A Python virtual environment is often called .env.
  if (kind) return entryAt(real)?.isDirectory() ? undefined : kind;
  return matchesConfigGlobs(config.secretFiles, real, root) ? 'private-key' : undefined;
}

/** Whether an env file, as it is on disk, is one that anybody may read. A wildcard must match only such files. */
export function isOpenEnvFile(path: string, cwd: string, context: GuardContext): boolean {
  if (isSetByName('env-file', context.config) || path.includes('**')) return false;
  const files = matchesOnDisk(resolve(cwd, path)).map((file) => resolveLinks(file));
  const isOpen = (file: string): boolean =>
    !matchesConfigGlobs(context.config.secretFiles, file, context.root) &&
    (isSafeCopy(file) || (kindByName(file) === 'env-file' && holdsNoSecret(file, context)));
  return files.length > 0 && files.every(isOpen);
}

function kindByName(path: string): SecretKind | undefined {
  const name = basename(path).toLowerCase();
  const kind = secretFileKind(`${basename(dirname(path))}/${name}`);
  const isEnvFile = kind === 'env' || wildcardMatchesAny(name, USUAL_ENV_FILES);
  if (!(isEnvFile || isKeyFile(name, path, kind)) || isHarmlessName(name)) return undefined;
  return isEnvFile ? 'env-file' : 'private-key';
}

function isKeyFile(name: string, path: string, kind: SecretFileKind | undefined): boolean {
  const folder = basename(dirname(path));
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
