import { join } from './join.ts';

const PROCESS = 'dissociation|dissoc.|dissocn.|disassociation|ionization|ionisation';
const CONSTANT = 'constant|constants|const.';

/** Terms are separated by `|`. One that ends in a full stop is an abbreviation, and is also known without it. */
export const GRAMMAR = {
  link: `=|:|is|are|was|were|of|be|being|equals|equalled|equaled|equal to|amounts to|amounted to|remains|remained|as|->|→`,
  comma: `,|and|&|/|but|followed by|because|since|although|while|which|whose|where|so|thus|hence|therefore|indicate|indicates|
    indicating|suggest|suggests|suggesting|imply|implies|implying`,
  plus: `+`,
  alternative: `or|also|alternatively|other sources|another source|others|elsewhere|literature|lit.`,
  semicolon: `;|\n`,
  stop: `.|!`,
  open: `(`,
  close: `)`,
  at: `at|@|à`,
  authors: `et al.|and co-workers|and coworkers|and colleagues`,
  every: `both|all|each`,
  negation: `no|not|none|without|lacks|never|cannot|neither|nor|unknown|n/a|outside`,
  comparison: `than|cf.|compare|compared|comparable|comparison|versus|vs.|similar to|like|unlike|whereas|that of|
    those of|relative to|same as|resembles|resembling|in contrast`,

  about: `~|about|approx.|approximately|approximate|appr.|aprox.|ca.|circa|around|near|nearly|roughly|close to|almost|
    on the order of|of the order of|in the order of|in the region of|in the vicinity of`,
  below: `<|<=|=<|</=|< or =|<or=|<<|less than|less than or equal to|lower than|smaller than|below|under|up to|at most|
    not more than|no more than|not greater than|no greater than`,
  above: `>|>=|>/=|> or =|>or=|>>|greater than|greater than or equal to|more than|higher than|larger than|above|over|
    at least|exceeds|in excess of|not less than|no less than`,
  orLess: `or less|or lower|or below`,
  orMore: `or more|or greater|or higher|or above`,
  between: `between|ranges between|ranging between|varies between`,
  range: `range|ranges|ranged|ranging|varies|range of|ranges from|ranged from|ranging from|varies from`,
  plusMinus: `±|+/-|+-|+ or -|plus or minus|+/`,

  spelledLabel: `${join(PROCESS, CONSTANT)}|dissociation exponent`,
  spelledAcidLabel: join(`${join('acid|acidic', PROCESS)}|acid|acidity`, CONSTANT),
  spelledBaseLabel: join(`${join('base|basic', PROCESS)}|base|basicity`, CONSTANT),
  negativeLog: `-log|-log10|negative log|negative log of|negative log of the|negative logarithm of the`,
  /** Names in which a K is no label. */
  name: `vitamin k|vitamin k1|vitamin k2|vitamin k3|k salt`,
  ordinal: `first|second|third|fourth|fifth|sixth|1st|2nd|3rd|4th|5th|6th`,
};
