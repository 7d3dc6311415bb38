/** Fingerprints of values that vendors and standards publish as examples or as the keys of local emulators. */
export const DOCUMENTED_EXAMPLES: ReadonlySet<string> = new Set([
  // Stripe
  ...'e972e9a4 1d14fe37 6e701be4'.split(' '),
  // GitHub
  ...'ef5029cc 22de2f8f f21d989d 86f9f31b 99a6af4b 54ca3d8f'.split(' '),
  // Azure storage and Cosmos DB emulators
  ...'c0cc49e7 ca2ee04c 384ed6f4 12b5aa0f'.split(' '),
  // Doppler
  ...'7d516cb5 5c770f5e 80c40de0 ee124426 4b4b6267 8134b1c6 dd50cea3'.split(' '),
  // Paddle and Heroku
  ...'2a7102d1 735a0900 174d28cc'.split(' '),
  // Telegram
  ...'91627570 30d947b2'.split(' '),
  // OAuth 2.0 (RFC 6749 and 6750)
  ...'fcd17dab 8b00e4c8 d8c5d369 b3877a9b c9cec95f 0b9a312d'.split(' '),
  // Discord, Mailgun and Django REST framework
  ...'f97d14a5 ba48d569 c3636357 1ba0f990 72f3436c'.split(' '),
  // Google, HCP Terraform and Pulumi
  ...'f83b0898 68b6d848 0d65db13'.split(' '),
  // Vault and age
  ...'3dc28ed3 ea6d112b 80c32285'.split(' '),
  // CircleCI, RubyGems and OpenRouter
  ...'836dfba8 9e2f5bb1 fbaf5062'.split(' '),
  // Svix and Square
  ...'09cc615b 7aa2ea7a 59771365 511d9d53'.split(' '),
  // Grafana, Dynatrace and Typeform
  ...'a2686dcf 6d46bcaa b3e89b19 47e3715e'.split(' '),
  // PASETO
  ...'bfd16243 37f06cfa'.split(' '),
  // The first ten accounts of Hardhat's local chain
  ...'8a426694 36928a18 4599f319 feaabcf4 c13d78f0 6af32ea6 168e1adb 9788a9cd bf23f563 399e975f'.split(' '),
]);
