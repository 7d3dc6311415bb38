import { decodeBase64 } from './candidate.ts';
import { isPublicJwt } from './public-values.ts';

export interface Format {
  rule: string;
  label: string;
  /** Literal texts, separated by spaces, one of which the credential starts with. */
  anchors: string;
  /** Pattern for what follows the anchor. A group in it marks the random part; without one, all of it is. */
  body: string;
  /** Pattern for what precedes the anchor, when the anchor lies inside the credential. */
  lead?: string;
  accepts?: (credential: string) => boolean;
}

const ALNUM = '[A-Za-z\\d]';
const UPPER = '[A-Z\\d]';
const LOWER = '[a-z\\d]';
const HEX = '[a-fA-F\\d]';
const URL64 = '[\\w-]';
const BASE64 = '[A-Za-z\\d+/]';
const ANY64 = '[\\w+/-]';
/** Some JSON writers escape the slash. */
const SLASH = '\\\\?/';
const PAD = '={0,2}';
const UUID = `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`;

function format(rule: string, label: string, anchors: string, body: string, more?: Partial<Format>): Format {
  return { rule, label, anchors, body, ...more };
}

/**
 * The credential formats of providers. Every repeat has an upper bound, and every credential lies at a run of 20 base64
 * characters: tokens.ts needs both.
 *
 * The comment after each gives its source: the provider's docs or official code, with what they confirm of at least one
 * prefix, or only third parties, such as other scanners' rules. A length is confirmed when the provider states it,
 * generates it or shows a whole example. Where none is known, most patterns accept a range.
 */
export function listFormats(): Format[] {
  // biome-ignore format: one credential a line
  return [
    // Cloud and hosting
    format('aws-access-key', 'AWS access key', 'AKIA ASIA ABIA ACCA', `${UPPER}{16}`), // docs: prefix and length
    format('aws-bedrock-key', 'Amazon Bedrock API key', 'ABSK bedrock-api-key-', `${BASE64}{100,4000}${PAD}`), // code: prefix (not ABSK)
    format('google-api-key', 'Google API key', 'AIza', `${URL64}{33,37}`), // docs: prefix and length
    format('gemini-key', 'Gemini API key', 'AQ.Ab', `${URL64}{40,200}`), // third parties
    format('google-oauth-secret', 'Google OAuth client secret', 'GOCSPX-', `${URL64}{24,40}`), // third parties
    format('google-access-token', 'Google OAuth access token', 'ya29.', '[\\w.-]{40,12288}'), // third parties
    format('google-refresh-token', 'Google OAuth refresh token', '1//0', `${URL64}{40,500}`), // third parties
    format('firebase-server-key', 'Firebase messaging server key', ':APA91b', `${URL64}{120,200}`, { lead: `AAAA${URL64}{7}` }), // third parties
    format('azure-client-secret', 'Microsoft Entra client secret', '7Q~ 8Q~ 9Q~', '[\\w~.-]{31,34}', { lead: '[\\w~.-]{3}' }), // docs: prefix and length
    format('azure-storage-key', 'Azure account key', 'AccountKey=', `${BASE64}{86}==`), // docs: prefix and length
    format('azure-shared-access-key', 'Azure shared access key', 'SharedAccessKey=', `${BASE64}{43}=`), // docs: prefix and length
    format('azure-service-key', 'Azure service or DevOps key', 'JQQJ99 JQQJ9D JQQJ9H', `${ALNUM}{26,30}${PAD}`, { lead: `${ALNUM}{52}` }), // code: prefix and length
    format('alibaba-access-key', 'Alibaba Cloud access key', 'LTAI', `${ALNUM}{16,22}`), // third parties
    format('tencent-secret-id', 'Tencent Cloud secret ID', 'AKID', `${ALNUM}{32}`), // docs: prefix and length
    format('digitalocean-token', 'DigitalOcean token', 'dop_v1_ doo_v1_ dor_v1_', `${HEX}{64}`), // docs: prefix
    format('cloudflare-token', 'Cloudflare API token', 'cfut_ cfat_ cfk_ cfoat_', `${URL64}{40,100}(?:\\.${URL64}{20,100})?`), // docs: prefix and length (cfoat_: prefix only)
    format('cloudflare-origin-key', 'Cloudflare Origin CA key', 'v1.0-', `${HEX}{24}-${HEX}{146}`), // docs: prefix
    format('heroku-key', 'Heroku API key', 'HRKU-', `${URL64}{36,80}`), // docs: prefix and length (UUID form)
    format('fly-token', 'Fly.io token', 'fo1_ fm1a_ fm1r_ fm2_', `${ANY64}{43,2000}${PAD}`), // code: prefix
    format('netlify-token', 'Netlify token', 'nfp_ nfc_ nfo_ nfu_ nfb_', `${ALNUM}{32,44}`), // docs: prefix and length
    format('vercel-token', 'Vercel token', 'vcp_ vci_ vca_ vcr_ vck_', `${ALNUM}{24,80}`), // docs: prefix
    format('vercel-blob-token', 'Vercel Blob token', 'vercel_blob_rw_', `${ALNUM}{10,24}_${ALNUM}{24,40}`), // third parties
    format('render-key', 'Render API key', 'rnd_', `${ALNUM}{24,36}`), // third parties
    format('scalingo-token', 'Scalingo token', 'tk-us-', `${URL64}{48}`), // third parties
    format('openshift-token', 'OpenShift token', 'sha256~', `${URL64}{43}`), // code: prefix and length
    format('docker-swarm-token', 'Docker Swarm join token or unlock key', 'SWMTKN-1- SWMKEY-1-', `(?:${LOWER}{49,50}-${LOWER}{25}|${BASE64}{43})`), // third parties
    format('tailscale-key', 'Tailscale key', 'tskey-', `(?:[a-z]{3,8}-)?${ALNUM}{6,20}-(${ALNUM}{16,64})`), // docs: prefix
    format('defined-networking-key', 'Defined Networking API key', 'dnkey-', `${URL64}{26}-(${URL64}{52})`), // third parties
    format('terraform-token', 'HCP Terraform token', '.atlasv1.', '[\\w=-]{60,90}', { lead: `${ALNUM}{14}` }), // docs: prefix and length
    format('pulumi-token', 'Pulumi token', 'pul-', `${HEX}{40}`), // docs: prefix and length

    // Secret stores and keys
    format('vault-token', 'HashiCorp Vault token', 'hvs. hvb. hvr.', `${URL64}{24,500}`), // docs: prefix and length
    format('doppler-token', 'Doppler token', 'dp.pt. dp.st. dp.sa. dp.said. dp.ct. dp.scim. dp.audit.', `(?:${URL64}{2,35}\\.)?(${ALNUM}{40,44})`), // docs: prefix and length
    format('1password-token', '1Password service account token', 'ops_eyJ', `${ANY64}{100,2000}${PAD}`), // third parties
    format('1password-secret-key', '1Password Secret Key', 'A3-', `${UPPER}{6}-${UPPER}{6}-?${UPPER}{5}(?:-${UPPER}{5}){3}`), // third parties
    format('age-secret-key', 'age secret key', 'AGE-SECRET-KEY-1 AGE-SECRET-KEY-PQ-1', `${UPPER}{58}`), // docs: prefix and length
    format('encoded-private-key', 'Private key in base64', 'LS0tLS1CRUdJTi', `${BASE64}{100,12000}${PAD}`, { accepts: holdsPrivateKey }), // no provider
    format('jwt', 'JSON Web Token', 'eyJ', `${URL64}{8,2000}\\.${URL64}{8,8000}\\.(${URL64}{20,1400})`, { accepts: (token) => !isPublicJwt(token) }), // no provider
    format('paseto', 'PASETO token', 'v1.local. v2.local. v3.local. v4.local. v1.public. v2.public. v3.public. v4.public.', `(${URL64}{60,8000})(?:\\.${URL64}{8,2000})?`), // no provider

    // Databases
    format('supabase-token', 'Supabase access token', 'sbp_ sbp_oauth_ sbp_v0_', `${LOWER}{40}`), // code: prefix and length
    format('supabase-secret-key', 'Supabase secret key', 'sb_secret_', `${URL64}{22,64}`), // docs: prefix
    format('planetscale-token', 'PlanetScale credential', 'pscale_tkn_ pscale_pw_ pscale_oauth_', `${URL64}{32,64}`), // third parties
    format('neon-key', 'Neon API key', 'napi_', `${LOWER}{56,72}`), // third parties
    format('databricks-token', 'Databricks token', 'dapi', `(${HEX}{32})(?:-\\d)?`), // third parties
    format('pinecone-key', 'Pinecone API key', 'pcsk_ pckey_', '\\w{50,100}'), // code: prefix (pckey_)

    // Source hosts and CI
    format('github-token', 'GitHub token', 'ghp_ gho_ ghu_ ghs_ ghr_', `(?:${ALNUM}{30,255}|\\w{0,40}eyJ${URL64}{8,400}\\.${URL64}{8,2000}\\.(${URL64}{20,700}))`), // docs: prefix
    format('github-fine-grained-token', 'GitHub fine-grained token', 'github_pat_', '\\w{50,255}'), // docs: prefix
    format('gitlab-token', 'GitLab token', 'glpat- gloas- gldt- glrt- glrtr- glcbt- glptt- glft- glimt- glagent- glsoat- glffct- glwt- GR1348941', `(${URL64}{20,300})(?:(?:\\.${LOWER}{2})?\\.${LOWER}{9})?`), // docs: prefix
    format('bitbucket-token', 'Bitbucket credential', 'ATBB ATCTT BBDC-', '[\\w=-]{28,300}'), // third parties
    format('atlassian-token', 'Atlassian API token', 'ATATT', '[\\w=-]{60,300}'), // third parties
    format('sourcegraph-token', 'Sourcegraph token', 'sgp_ sgd_ sgs_ slk_', `(?:${HEX}{16}_|local_)?(${HEX}{64}|${HEX}{40})`), // docs: prefix and length
    format('circleci-token', 'CircleCI token', 'CCIPAT_ CCIPRJ_', `${ALNUM}{20,24}_${HEX}{40}`), // docs: prefix and length
    format('buildkite-token', 'Buildkite token', 'bkua_ bkaa_ bkaj_ bkar_ bkct_ bkpt_ bkpat_ bkps_', `[\\w.-]{39,600}${ALNUM}`), // docs: prefix and length
    format('sonar-token', 'SonarQube token', 'squ_ sqp_ sqa_ sonar.login= -Dsonar.login=', `${LOWER}{40}`), // code: prefix and length
    format('octopus-key', 'Octopus Deploy API key', 'API-', `${UPPER}{26,32}`), // third parties
    format('prefect-key', 'Prefect API key', 'pnu_ pnb_', `${ALNUM}{36}`), // third parties

    // Package registries
    format('npm-token', 'npm token', 'npm_', `${ALNUM}{32,48}`), // docs: prefix
    format('pypi-token', 'PyPI token', 'pypi-', `(?:Ag${URL64}{50}|${URL64}{85})${URL64}{0,4000}`), // docs: prefix and length
    format('rubygems-key', 'RubyGems API key', 'rubygems_', `${HEX}{48}`), // docs: prefix and length
    format('nuget-key', 'NuGet API key', 'oy2', `${LOWER}{43}`), // code: prefix and length
    format('crates-token', 'Cargo registry token', 'cio', `${ALNUM}{32}`), // code: prefix and length
    format('docker-token', 'Docker access token', 'dckr_pat_ dckr_oat_', `${URL64}{24,40}`), // docs: prefix (personal tokens)
    format('artifactory-token', 'JFrog Artifactory token', 'AKCp cmVmdGtu', `${ALNUM}{50,76}`), // docs: prefix and length (not AKCp)
    format('clojars-token', 'Clojars token', 'CLOJARS_', `${LOWER}{60}`), // code: prefix and length

    // AI
    format('anthropic-key', 'Anthropic API key', 'sk-ant-', `(?:[a-z]{3,8}\\d\\d-)?(${URL64}{32,250})`), // docs: prefix
    format('openai-key', 'OpenAI API key', 'sk-proj- sk-svcacct- sk-admin- sk-None-', `${URL64}{32,250}`), // code: prefix
    format('openrouter-key', 'OpenRouter API key', 'sk-or-v1-', `${ALNUM}{64}`), // docs: prefix and length
    format('langfuse-key', 'Langfuse secret key', 'sk-lf-', UUID), // code: prefix and length
    format('openai-style-key', 'OpenAI or compatible API key', 'sk-', `${ALNUM}{32,64}`), // code: prefix
    format('huggingface-token', 'Hugging Face token', 'hf_ api_org_', `${ALNUM}{30,40}`), // docs: prefix
    format('groq-key', 'Groq API key', 'gsk_', `${ALNUM}{48,56}`), // third parties
    format('xai-key', 'xAI API key', 'xai-', `${ALNUM}{60,100}`), // third parties
    format('perplexity-key', 'Perplexity API key', 'pplx-', `${ALNUM}{40,56}`), // docs: prefix
    format('replicate-token', 'Replicate token', 'r8_', `${ALNUM}{35,40}`), // docs: prefix and length
    format('cerebras-key', 'Cerebras API key', 'csk-', `${LOWER}{48}`), // third parties
    format('nvidia-key', 'NVIDIA API key', 'nvapi-', `${URL64}{60,80}`), // docs: prefix
    format('langsmith-key', 'LangSmith API key', 'lsv2_pt_ lsv2_sk_', `${HEX}{32}_${HEX}{10}`), // docs: prefix
    format('together-key', 'Together AI API key', 'tgp_v1_', `${URL64}{43}`), // third parties
    format('llama-cloud-key', 'LlamaCloud API key', 'llx-', `${URL64}{48}`), // third parties
    format('tavily-key', 'Tavily API key', 'tvly- tvly-dev- tvly-prod-', `${ALNUM}{32,60}`), // docs: prefix
    format('wandb-key', 'Weights & Biases API key', 'wandb_v1_', '\\w{70,84}'), // third parties
    format('elevenlabs-key', 'ElevenLabs API key', 'sk_', `${HEX}{48}`), // third parties
    format('firecrawl-key', 'Firecrawl API key', 'fc-', `${HEX}{32}`), // code: prefix and length

    // Payment and commerce
    format('stripe-key', 'Stripe or Clerk secret key', 'sk_live_ sk_test_ sk_prod_ sk_org_ rk_live_ rk_test_', `${ALNUM}{20,250}`), // docs: prefix and length (Stripe's secret keys)
    format('webhook-signing-secret', 'Stripe or Svix webhook secret', 'whsec_', `${BASE64}{24,100}${PAD}`), // docs: prefix and length (Svix)
    format('square-token', 'Square credential', 'sq0atp- sq0csp- sq0csb-', `${URL64}{22,60}`), // third parties
    format('square-access-token', 'Square access or refresh token', 'EAAA EQAA', `${URL64}{60}(?![\\w+/=-])`), // code: prefix and length (refresh tokens)
    format('braintree-token', 'Braintree access token', 'access_token$production$ access_token$sandbox$', `${LOWER}{16}\\$${HEX}{32}`), // third parties
    format('plaid-token', 'Plaid access token', 'access-production- access-development- access-sandbox-', UUID), // docs: prefix and length
    format('paddle-key', 'Paddle API key', 'pdl_live_apikey_ pdl_sdbx_apikey_', '\\w{50,60}'), // docs: prefix and length
    format('flutterwave-key', 'Flutterwave secret key', 'FLWSECK- FLWSECK_TEST-', `(${ALNUM}{32}|${HEX}{12})(?:-X)?`), // docs: prefix (test keys)
    format('mercado-pago-token', 'Mercado Pago access token', 'APP_USR-', `\\d{6,20}-\\d{6}-(${HEX}{32})(?:-\\d{5,12})?`), // docs: prefix
    format('shopify-token', 'Shopify token', 'shpat_ shpca_ shppa_ shpss_ shprt_', `${HEX}{32}`), // docs: prefix and length
    format('shippo-token', 'Shippo token', 'shippo_live_ shippo_test_', `${HEX}{40}`), // docs: prefix (live tokens)
    format('easypost-key', 'EasyPost API key', 'EZAK EZTK', `${ALNUM}{54}`), // third parties
    format('duffel-token', 'Duffel token', 'duffel_live_ duffel_test_', `${URL64}{43}`), // docs: prefix (test tokens)

    // Chat, mail and webhooks
    format('slack-token', 'Slack token', 'xoxb- xoxp- xoxa- xoxr- xoxs- xoxc- xoxe- xwfp-', `(?:\\d{1,14}-){0,4}(${ALNUM}{16,200}|(?<=(?:\\d{6,14}-){3})${HEX}{10})`), // docs: prefix (bot tokens)
    format('slack-app-token', 'Slack app token', 'xapp-', `\\d-${UPPER}{8,14}-\\d{8,16}-(${ALNUM}{24,80})`), // docs: prefix
    format('slack-webhook', 'Slack webhook', 'hooks.slack.com', `${SLASH}(?:services|workflows|triggers)${SLASH}(?:${UPPER}{8,20}${SLASH}){2,3}(${ALNUM}{20,40})`), // docs: prefix and length
    format('discord-webhook', 'Discord webhook', 'discord.com discordapp.com', `${SLASH}api${SLASH}(?:v\\d\\d?${SLASH})?webhooks${SLASH}\\d{16,20}${SLASH}(${URL64}{50,100})`), // docs: prefix and length
    format('discord-bot-token', 'Discord bot token', 'M N O', `${URL64}{22,27}\\.${URL64}{6}\\.(${URL64}{27,40})`), // docs: prefix and length
    format('teams-webhook', 'Microsoft Teams webhook', 'office.com', `${SLASH}webhook(?:b2)?${SLASH}[\\w@-]{36,80}${SLASH}IncomingWebhook${SLASH}(${ALNUM}{32})(?:${SLASH}${URL64}{1,60}){0,2}`), // third parties
    format('lark-webhook', 'Lark or Feishu webhook', 'open-apis/bot/v2/hook/', UUID), // third parties
    format('zapier-webhook', 'Zapier webhook', 'hooks.zapier.com/hooks/catch/', `\\d{5,10}/(${ALNUM}{5,32})`), // third parties
    format('telegram-bot-token', 'Telegram bot token', ':', `(?:AA${URL64}{32,35}|${URL64}{35})(?![_-])`, { lead: '(?<!\\d)\\d{8,10}' }), // third parties
    format('twilio-key', 'Twilio API key', 'SK', `${HEX}{32}`), // docs: prefix
    format('sendgrid-key', 'SendGrid API key', 'SG.', `${URL64}{20,24}\\.${URL64}{39,50}`), // docs: length
    format('mailgun-key', 'Mailgun API key', 'key-', `${LOWER}{32}`), // third parties
    format('mailchimp-key', 'Mailchimp API key', '-us', '\\d\\d?(?![\\w-])', { lead: `(?<!${ALNUM})${HEX}{32}` }), // third parties
    format('brevo-key', 'Brevo key', 'xkeysib- xsmtpsib-', `${HEX}{64}-${ALNUM}{16}`), // third parties
    format('resend-key', 'Resend API key', 're_', `${ALNUM}{8}_${ALNUM}{24}`), // code: prefix and length
    format('x-bearer-token', 'X bearer token', 'AAAAAAAAAAAAAAAAAAAAA', `[A-Za-z\\d%]{20,80}%3D(${ALNUM}{40,60})`), // third parties
    format('meta-token', 'Meta access token', 'EAA', `[B-Za-z]${ALNUM}{90,400}(?![+/=])`), // third parties

    // Monitoring
    format('datadog-token', 'Datadog token or application key', 'ddpat_ ddsat_ ddapp_', '\\w{30,100}'), // docs: prefix
    format('sentry-token', 'Sentry token', 'sntryu_ sntrya_ sntryi_ sntrym_', `${HEX}{64}`), // code: prefix
    format('sentry-org-token', 'Sentry organization token', 'sntrys_', '[\\w+/=]{60,500}'), // code: prefix and length
    format('grafana-token', 'Grafana service account token', 'glsa_', `${ALNUM}{32}_${HEX}{8}`), // docs: prefix and length
    format('grafana-cloud-token', 'Grafana Cloud token or API key', 'glc_ eyJrIjoi', `${BASE64}{32,400}${PAD}`), // docs: prefix (not glc_)
    format('new-relic-key', 'New Relic key', 'NRAK- NRAA- NRII- NRIQ-', `${URL64}{27,32}`), // docs: prefix (user keys)
    format('new-relic-license-key', 'New Relic license key', 'NRAL', '', { lead: `${ALNUM}{36}` }), // docs: length
    format('dynatrace-token', 'Dynatrace token', 'dt0', `[A-Za-z]\\d\\d\\.${ALNUM}{8,24}\\.(${ALNUM}{64})`), // docs: prefix and length
    format('posthog-key', 'PostHog secret API key', 'phx_ phs_ pha_ phr_', `${ALNUM}{40,64}`), // code: prefix and length
    format('axiom-token', 'Axiom token', 'xaat- xapt-', UUID), // code: prefix

    // Other services
    format('notion-token', 'Notion token', 'ntn_ secret_', `${ALNUM}{43,48}`), // docs: prefix
    format('linear-key', 'Linear API key', 'lin_api_ lin_oauth_', `${ALNUM}{40,64}`), // third parties
    format('airtable-token', 'Airtable token', 'pat', `${ALNUM}{14}\\.(${HEX}{64})`), // third parties
    format('hubspot-token', 'HubSpot token', 'pat-na1- pat-na2- pat-eu1-', UUID), // third parties
    format('salesforce-token', 'Salesforce access token', '!A', '[\\w.]{80,120}', { lead: `00D${ALNUM}{12}` }), // third parties
    format('figma-token', 'Figma token', 'figd_', `${URL64}{38,60}`), // third parties
    format('postman-key', 'Postman API key', 'PMAK- PMAT-', `(?:${HEX}{24}-${HEX}{34}|${UPPER}{26})`), // third parties
    format('dropbox-token', 'Dropbox token', 'sl. sl.u.', `${URL64}{130,2000}`), // third parties
    format('contentful-token', 'Contentful token', 'CFPAT-', `${URL64}{40,64}`), // third parties
    format('mapbox-secret-token', 'Mapbox secret token', 'sk.eyJ tk.eyJ', `${URL64}{20,2000}\\.(${URL64}{20,44})`), // docs: prefix
    format('typeform-token', 'Typeform token', 'tfp_', '\\w{40,64}'), // docs: prefix and length
    format('readme-key', 'ReadMe API key', 'rdme_', `${LOWER}{70}`), // third parties
    format('apify-token', 'Apify token', 'apify_api_', `${ALNUM}{36}`), // third parties
    format('adobe-secret', 'Adobe client secret', 'p8e-', `${URL64}{32}`), // third parties
    format('infura-key', 'Infura API key', 'infura.io/v3/ infura.io/ws/v3/', `${HEX}{32}`), // docs: prefix
    format('alchemy-key', 'Alchemy API key', 'alchemy.com/v2/', `${URL64}{20,40}`), // third parties
    format('openweather-key', 'OpenWeather API key', 'appid= APPID=', `(?<=api\\.openweathermap\\.org/.{1,200})${HEX}{32}`), // third parties
    format('frameio-token', 'Frame.io token', 'fio-u-', `${URL64}{64}`), // third parties
  ];
}

function holdsPrivateKey(encoded: string): boolean {
  return decodeBase64(encoded.slice(0, 64)).includes('PRIVATE KEY');
}
