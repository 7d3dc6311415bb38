/**
 * Bits that it costs a word to follow one letter (row) with another (column), a to z, capped at 9.
 * Counted over the words of the Python and Go standard libraries.
 */
const LETTER_PAIR_BITS = [
  '95449759596343959343667869',
  '37563999459278369446399959',
  '39593983594489299573599979',
  '47851789289596489546489969',
  '48436569799453857334967589',
  '39863389299478379455499959',
  '49792854399564489447489988',
  '29972999399668399574699979',
  '56455559998452469543959796',
  '39792799696999269959299979',
  '48861959299594679737685969',
  '38752799399398379855579939',
  '25972999398758439957599989',
  '48433638497786489833669979',
  '76447769696442549354455899',
  '39873896498399349354598969',
  '99879997999797999677198999',
  '38652769396655479544678959',
  '59572795396677449842497959',
  '39672794299678469445597959',
  '55564669599442749333999899',
  '29791899399989599999999999',
  '29863993299694399348997999',
  '47373687399769729962888568',
  '86574778499544529533965997',
  '39971799399788489996999966',
];

/** The start of a value says enough, and the cap bounds the work for each candidate. */
export const JUDGED_LENGTH = 128;

const ANY_LETTER_BITS = Math.log2(26);
const ANY_DIGIT_BITS = Math.log2(10);

type Kind = 'lower' | 'upper' | 'digit' | 'separator' | 'symbol';

const ALPHABET_SIZES = Object.entries({ lower: 26, upper: 26, digit: 10, separator: 2, symbol: 16 }) as [
  Kind,
  number,
][];
const SEPARATORS = [...'-_./: '].map((char) => char.charCodeAt(0));

function kindOf(code: number): Kind {
  if (code >= 97 && code <= 122) return 'lower';
  if (code >= 65 && code <= 90) return 'upper';
  if (code >= 48 && code <= 57) return 'digit';
  return SEPARATORS.includes(code) ? 'separator' : 'symbol';
}

/** What the character at `at` costs if a person wrote the value as words, numbers and separators. */
function writtenBits(value: string, kinds: Kind[], at: number): number {
  const kind = kinds[at];
  const previous = at > 0 ? kinds[at - 1] : 'separator';
  if (kind === 'separator') return previous === 'separator' ? 5 : 4;
  if (kind === 'symbol') return 11;
  if (kind === 'digit') return ANY_DIGIT_BITS + (previous === 'digit' ? 1 : previous === 'separator' ? 3 : 5);
  if (previous === 'separator') return ANY_LETTER_BITS + 1;
  if (previous === 'digit' || previous === 'symbol') return ANY_LETTER_BITS + 4;
  // A capital starts a new word, which is unusual after a word of one or two letters.
  if (previous === 'lower' && kind === 'upper') {
    return ANY_LETTER_BITS + (kinds[at - 2] !== 'lower' ? 7 : kinds[at - 3] !== 'lower' ? 4.5 : 2.5);
  }

  const row = LETTER_PAIR_BITS[(value.charCodeAt(at - 1) | 32) - 97];
  const pairBits = Number(row?.[(value.charCodeAt(at) | 32) - 97]);
  const inCapitals = kinds[at - 2] === 'upper';
  const changesStyle = previous === 'upper' && inCapitals !== (kind === 'upper');
  return pairBits + (changesStyle ? 4 : 0.3);
}

/**
 * Evidence, in bits, that a generator made the value and not a person: above zero it is likelier to be random.
 * Shannon entropy cannot do this job, since a long identifier has as much of it as a short key.
 */
export function randomnessBits(whole: string): number {
  const value = whole.slice(0, JUDGED_LENGTH);
  const kinds: Kind[] = [];
  for (let at = 0; at < value.length; at++) kinds.push(kindOf(value.charCodeAt(at)));
  let alphabet = 0;
  for (const [kind, size] of ALPHABET_SIZES) if (kinds.includes(kind)) alphabet += size;
  const generatedBits = Math.log2(isHex(value.replaceAll('-', '')) ? 16 : alphabet);

  let total = 0;
  let stretch = 0;
  let bestStretch = 0;
  for (let at = 0; at < value.length; at++) {
    const bits = writtenBits(value, kinds, at) - generatedBits;
    total += bits;
    stretch = Math.max(0, stretch + bits);
    bestStretch = Math.max(bestStretch, stretch);
  }
  // A worded prefix must not outvote a random tail. Picking out the tail has a price, or any acronym would pass.
  return Math.max(total, bestStretch - 16);
}

export function isHex(value: string): boolean {
  return /^(?:0x)?[\da-f]+$/i.test(value);
}
