/** Other spellings of the characters that the grammar knows, mis-decoded UTF-8 and HTML among them. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  '-': [...'−–—‐‑‒﹣－⁻₋', 'â€“', 'â€”', 'âˆ’', '‚Äì', '&minus;', '&ndash;'],
  '+': [...'⁺₊＋'],
  '±': ['Â±', '¬±', '&plusmn;'],
  '°': [...'º˚⁰ᵒ∘◦', 'Â°', 'Âº', '¬∞', 'Ã‚Â°', '&deg;', '&#176;'],
  '℃': ['â„ƒ'],
  "'": [...'′’‘´`ʹ', 'â€™', 'â€²', '‚Äô', '&#39;'],
  '"': [...'″“”', '‚Äú', '‚Äù', '&quot;'],
  '~': [...'≈∼≅≃～˜'],
  '<': [...'≤≦⩽＜', 'â‰¤', '&lt;', '&le;'],
  '>': [...'≥≧⩾＞', 'â‰¥', '&gt;', '&ge;'],
  '*': [...'×✕∗', 'Ã—', '&times;'],
  '·': [...'⋅∙•'],
  '(': [...'[{（'],
  ')': [...']}）'],
  '=': ['＝'],
  '?': ['\ufffd'],
  ':': ['：'],
  ';': ['；'],
  ',': ['，'],
  '&': ['&amp;'],
  ' ': ['Â', '\u200b', '\u00ad', '&nbsp;', '_x000D_', '_', '$', '<sub>', '</sub>', '<sup>', '</sup>', '<i>', '</i>'],
  '\n': ['<br>', '<br/>'],
  a: ['ₐ'],
  μ: ['µ'],
};

const PLAIN = new Map(Object.entries(SPELLINGS).flatMap(([plain, others]) => others.map((other) => [other, plain])));
// A superscript zero is a degree sign after an ordinary digit, and a digit in an exponent.
for (const digits of ['₀₁₂₃₄₅₆₇₈₉', '⁰¹²³⁴⁵⁶⁷⁸⁹', '０１２３４５６７８９']) {
  for (const [digit, other] of [...digits].entries()) if (!PLAIN.has(other)) PLAIN.set(other, String(digit));
}

const SEQUENCES = [...PLAIN.keys()].filter((other) => other.length > 1).sort((a, b) => b.length - a.length);
const UNUSUAL = new RegExp(`${SEQUENCES.join('|')}|[^ -~°±]|[[\\]{}_$]`, 'g');
const ZERO_IN_EXPONENT = /(?<=[¹²³])⁰/g;

function plainly(written: string): string {
  const plain = PLAIN.get(written) ?? (/\s/.test(written) && written !== '\n' ? ' ' : written);
  return plain.toLowerCase().slice(0, 1).padStart(written.length);
}

/** The text in lower case and plain characters. Its length is kept, so an offset means the same in both. */
export function fold(text: string): string {
  if (text.search(UNUSUAL) < 0) return text.toLowerCase();
  return text.replace(ZERO_IN_EXPONENT, '0').replace(UNUSUAL, plainly).toLowerCase();
}
