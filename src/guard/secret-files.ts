import { basename, dirname, resolve } from 'node:path';
import { entryAt, matchesConfigGlobs, readFileStart, resolveLinks } from './paths.ts';
import type { GuardContext } from './types.ts';
import { couldExpandTo, hasWildcard } from './wildcard.ts';

export type SecretKind = 'env-file' | 'private-key';

const TEMPLATE = /(?:^|[._-])(?:examples?|samples?|templates?|tmpl|tpl|dist|defaults?|schema|skel|stub)(?:$|[._-])/;
const HOLDS_NO_VALUES = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|md|mdx|rst|j2|enc|gpg|age|vault|pub)$/;
const ENV_FILE = /^\.env(?:$|[._~-])|\.env$|^\.dev\.vars(?:$|\.)/;
const KEY_FILE =
  /^id_(?:rsa|dsa|ecdsa|ed25519)|^ssh_host_\w+_key$|[_-](?:rsa|ed25519)$|\.(?:p8|p12|pfx|ppk|jks|keystore)$/;
const CREDENTIALS_FILE = /^(?:[._]netrc|\.pgpass|\.git-credentials|\.pypirc)$/;
const PUBLIC_PEM =
  /(?:^|[._-])(?:pub|public|pubkey|publickey|certs?|certificates?|crt|csr|ca|cacert|rootca|chain|fullchain|bundle|dhparams?)(?:$|[._-])/;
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

function kindByName(path: string): SecretKind | undefined {
  const name = basename(path).toLowerCase();
  if (TEMPLATE.test(name) || HOLDS_NO_VALUES.test(name)) return undefined;
  if (ENV_FILE.test(name) || wildcardMatchesAny(name, USUAL_ENV_FILES)) return 'env-file';
  return isKeyFile(name, path) ? 'private-key' : undefined;
}

function isKeyFile(name: string, path: string): boolean {
  const folder = basename(dirname(path));
  if (folder === '.ssh') return !PUBLIC_IN_SSH_FOLDER.test(name);
  if (folder === '.aws') return couldExpandTo(name, 'credentials');
  if (KEY_FILE.test(name) || CREDENTIALS_FILE.test(name)) return true;
  if (name.startsWith('id_') && wildcardMatchesAny(name, USUAL_KEY_FILES)) return true;
  if (!name.endsWith('.pem') && !name.endsWith('.key')) return false;
  // Certificates and public keys share these endings. The content tells best, and the name when there is none.
  const content = readFileStart(path, 65_536) ?? '';
  if (content.includes('PRIVATE KEY')) return true;
  if (content.includes('-----BEGIN ')) return false;
  if (/pub(?:lic)?[._-]?key|(?:public|pub)\.key$/.test(name)) return false;
  return /key|priv/.test(name) || !PUBLIC_PEM.test(name);
}

function wildcardMatchesAny(pattern: string, names: string[]): boolean {
  return hasWildcard(pattern) && names.some((name) => couldExpandTo(pattern.replace(/^\*+(?=\.env)/, ''), name));
}
