/** Every flag, and whether it is a doubt. A value with a doubt is not `clean`; the other flags only inform. */
export const FLAGS = {
  derived: false,
  assumed_temperature: false,
  alternative: false,
  restates_neighbour: true,
  contradicts_neighbour: true,
  doubtful_pkb: true,
  ambiguous_constant: true,
  ambiguous_sign: true,
  implausible: true,
  other_form: true,
  high_pressure: true,
  excited_state: true,
  acidity_function: true,
  doubted_by_source: true,
  partly_unread: true,
  unknown_words: true,
  other_compound: true,
} as const;

export type Flag = keyof typeof FLAGS;
