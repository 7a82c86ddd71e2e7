/**
 * How the keys and tokens of well-known services begin. The prefixes and alphabets are facts from
 * the rules of gitleaks (github.com/gitleaks/gitleaks, `config/gitleaks.toml`, July 2026). The
 * last group adds formats that those rules lack.
 *
 * A pattern takes the prefix and enough of the rest to rule out a word, since keys grow longer over
 * the years and labels cut them short. Whatever may follow in a key is blanked with it. Every
 * repeat has a bound, so a search takes linear time.
 */

/** These count wherever they begin. */
const DISTINCT = [
  /(?<![a-z]{2})[sr]k_(?:live|test|prod)_[a-zA-Z\d]{10}/, // Stripe, and Clerk
  /sk-(?:ant-[a-z]{3,5}\d\d|proj|svcacct|admin)-[\w-]{20}/, // Anthropic, OpenAI
  /gh[pousr]_[a-zA-Z\d]{30}/, // GitHub
  /github_pat_\w{20}/,
  /gl(?:pat|dt|rt|ft|cbt|ptt|oas|imt|soat|ffct|agent)-[\w-]{20}/, // GitLab
  /GR1348941[\w-]{20}/,
  /xox[abeoprs]-\d[a-zA-Z\d-]{12}/, // Slack
  /xapp-\d-[a-zA-Z\d-]{12}/,
  /shp(?:at|ca|pa|ss)_[a-fA-F\d]{20}/, // Shopify
  /do[opr]_v1_[a-f\d]{20}/, // DigitalOcean
  /sq0(?:atp|csp)-[\w-]{20}/, // Square
  /pypi-AgE[\w-]{20}/,
  /rubygems_[a-f\d]{20}/,
  /CLOJARS_[a-zA-Z\d]{20}/,
  /lin_api_[a-zA-Z\d]{20}/, // Linear
  /xkeysib-[a-f\d]{20}/, // Brevo
  /sntryu_[a-f\d]{20}/, // Sentry
  /pscale_(?:tkn|oauth|pw)_[\w.-]{20}/, // PlanetScale
  /(?:shippo|duffel)_(?:live|test)_[\w-]{30}/,
  /FLWSECK(?:_TEST)?-[a-zA-Z\d]{12}/, // Flutterwave
  /AGE-SECRET-KEY-1[A-Z\d]{20}/,
  /HRKU-[\w-]{20}/, // Heroku
  /PMAK-[a-f\d]{20}/, // Postman
  /dt0c01\.[a-zA-Z\d]{24}\.[a-zA-Z\d]/, // Dynatrace
  /sha256~[\w-]{43}/, // OpenShift

  /whsec_[a-zA-Z\d]{20}/, // Stripe's webhooks
  /(?:pi|seti)_[a-zA-Z\d]{14,40}_secret_[a-zA-Z\d]{10}/, // Stripe's client secrets
  /sb_secret_[\w-]{20}/, // Supabase
  /GOCSPX-[\w-]{20}/, // Google's OAuth clients
  /ya29\.(?:[a-z]\.)?[\w-]{20}/, // Google's access tokens
  /sk-or-v1-[a-f\d]{20}/, // OpenRouter
  /SFMyNTY\.[\w-]{20,2000}\.[\w-]/, // Phoenix.Token
];

/**
 * These could be a part of something else, so they count only at the start of a word, or after the
 * one byte that gives a field's length in a binary body.
 */
const SHORT = [
  /(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}(?![\w/])/, // AWS
  /AIza[\w-]{35}(?![\w-])/, // Google
  /LTAI[a-zA-Z\d]{20}(?![\w/])/, // Alibaba
  /AKCp[a-zA-Z\d]{69}(?![\w/])/, // Artifactory
  /EZ[AT]K[a-zA-Z\d]{54}(?![\w/])/, // EasyPost
  /EAA[MC](?![a-zA-Z\d]{0,90}AAAA)[a-zA-Z\d]{100,400}(?![\w+/=])/, // Facebook
  /SK[a-f\d]{32}(?!\w)/, // Twilio
  /dapi[a-f\d]{32}/, // Databricks
  /pat[a-zA-Z\d]{14}\.[a-f\d]{64}/, // Airtable
  /SG\.[\w-]{22}\.[\w-]{10}/, // SendGrid
  /sk-[a-zA-Z\d]{32}/, // OpenAI's older keys, and those of services that copy them
  /(?:npm|hf|api_org|ntn|pnu|rdme|glsa)_[a-zA-Z\d]{30}/, // npm, Hugging Face, Notion, Prefect, ReadMe, Grafana
  /(?:pplx|pul|p8e|ico)-[a-zA-Z\d]{32}/, // Perplexity, Pulumi, Adobe, Infracost
  /sgp_(?:[a-f\d]{16}_|local_)?[a-f\d]{40}/, // Sourcegraph
  /(?:fo1_|fio-u-|tk-us-)[\w-]{43}/, // Fly.io, Frame.io, Scalingo
  /hv[sb]\.[\w-]{24}/, // Vault
  /dp\.pt\.[a-zA-Z\d]{30}/, // Doppler
  /A3-[A-Z\d]{6}-[A-Z\d-]{29}/, // 1Password

  /(?:gsk|sbp)_[a-zA-Z\d]{40}/, // Groq, Supabase
  /1\/\/0[\w-]{40}/, // Google's refresh tokens
  /AMf-vB[\w-]{40}/, // Firebase's refresh tokens
  /sk\.eyJ[\w-]{20,500}\.[\w-]/, // Mapbox
  /v[1-4]\.(?:local|public)\.[\w-]{40}/, // PASETO
];

/** These go on in base64's standard alphabet, with `+`, `/` and `=`. */
const IN_BASE64 = [
  /(?:ops_eyJ|sntrys_eyJ|glc_eyJ|eyJrIjoi)[\w+/]{30}/, // 1Password, Sentry, Grafana
  /fm(?:1[ar]|2)_[a-zA-Z\d+/]{100}/, // Fly.io
  /bedrock-api-key-[\w+/]{30}/, // AWS
  /(?<=hooks\.slack\.com\/(?:services|workflows|triggers)\/)[A-Z][\w/]{30}/,

  /eyJpdiI6[\w+/]{30}/, // Laravel's encrypted cookies
  // Private keys without the lines around them: PKCS #8 and #1 for RSA, P-256, Ed25519, OpenSSH.
  /MII[\w+/]{3}IBA(?:DANBgkqhkiG9w0BAQEFAAS|AK[BC])[\w+/]{20}/,
  /(?:MIGHAgEAMBMGByqGSM49|MHcCAQEEI|MC4CAQAwBQYDK2Vw|b3BlbnNzaC1rZXktdjE)[\w+/]{20}/,
];

const anyOf = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');

export const KEY_SHAPE = new RegExp(
  `(?:${anyOf(DISTINCT)}|(?<![ -~][a-zA-Z\\d])(?:${anyOf(SHORT)}))[\\w-]*|(?:${anyOf(IN_BASE64)})[\\w+/]*={0,2}`,
  'g',
);
