/**
 * What a name says of its value. `password` admits what a person made up, `secret` needs a generated value,
 * and `key` (any other name that ends in that word) needs a long one. A `lookup-key` mostly indexes something.
 */
export type NameKind = 'password' | 'authorization' | 'secret' | 'key' | 'lookup-key';

const PASSWORD = /pass(?:word|wd|phrase|code)s?\b|\b(?:(?:require|pg|db|ssh|store|key)?pass|pwd|pw)(?: prod| dev)?$/;
const SECRET = /(?:secret|token)s?\b|\b(?:credentials?|creds?|o?auth|pat|psk|pepper|sig)$/;
const SECRET_KEY =
  /(?:api|access|private|priv|secret|auth|app|application|master|admin|service|server|client|account|sign|signing|(?:en|de)crypt(?:ion)?|validation|crypto|aes|hmac|jwt|session|cookie|license|licence|subscription|shared|consumer|deploy|webhook|write|integration|routing) ?keys?\b/;
/** A word that makes the value something about the secret, or something derived from it. */
const ABOUT_A_SECRET =
  /\b(?:ids?|sid|uuid|guid|arn|names?|url|uri|endpoint|path|file|dir|type|version|ref|label|prefix|suffix|format|pattern|regexp?|re|chars|charset|characters|alphabet|address|addr|mint|contract|program|kid|nonce|salt|iv|tag|signature|commit|rev|class|selector|icon|image|alg|algo|algorithm|encoder|encoding|hasher)$|\b(?:hash|hashed|hashes|sha\d*|md5|digest|checksum|fingerprint|thumbprint|etag|encrypted|sealed|ciphertext)\b(?! key$|(?<=hash) secret$)/;
const PUBLIC = /\b(?:public|pub|publishable|anon)\b/;
/** Tokens and keys that guard nothing lasting, or that every visitor of a page is given. Git's `signingkey` is a key's id. */
const HARMLESS =
  /\b(?:site|idempoten\w+|cache|dedupe?|csrf|xsrf|authenticity|page|next|continuation|pagination|cursor|sync|resume|cancellation|starting|change|verifier|web ?socket) (?:key|token)s?$|\bsearch (?:only )?(?:api )?key$|\bexisting secret$|^(?:user )?signingkey$/;
const LOOKUP_KEY =
  /\b(?:primary|foreign|partition|sort|row|object|item|map|index|lookup|storage|s3|bucket|file|message|translation|query|route|state|record|project|issue|flag|feature|host|gpg|pgp|unique|node|asset|instrumentation|(?:spread)?sheet|document|recipient|peer) key$/;
const UUID_PROVIDER =
  /^_authToken$|heroku|snyk|postmark|hubspot|pinecone|railway|codecov|splunk|scw_|opsgenie|geniekey/i;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .replace(/ ?(?<!sha\d?\d?|md)\d{1,3} ?$/, '')
    .trim();
}

export function classifyName(name: string): NameKind | undefined {
  const words = wordsOf(name);
  if (ABOUT_A_SECRET.test(words)) return undefined;
  if (PASSWORD.test(words)) return 'password';
  if (HARMLESS.test(words) || (PUBLIC.test(words) && !/\b(?:secret|private)\b/.test(words))) return undefined;
  if (/(?:authorization|^bearer)$/.test(words)) return 'authorization';
  if (SECRET.test(words) || SECRET_KEY.test(words)) return 'secret';
  if (LOOKUP_KEY.test(words)) return 'lookup-key';
  return /\bkey$/.test(words) ? 'key' : undefined;
}

/**
 * Whether the provider is one of the few whose keys are UUIDs. Any other UUID is an identifier. A header names the
 * provider by its scheme.
 */
export function expectsUuid(nameOrScheme: string): boolean {
  return UUID_PROVIDER.test(nameOrScheme);
}
