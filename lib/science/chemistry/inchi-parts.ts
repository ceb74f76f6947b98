/**
 * The standard InChI of each part of a salt or hydrate, without the protons that move between the parts. RDKit's
 * WebAssembly build cannot read an InChI, so this is the way to a parent. Null for one with isotopes.
 */
export function partsOfInchi(inchi: string): string[] | null {
  const [, formula = '', ...layers] = inchi.split('/');
  if (layers.some((layer) => !/^[chqpbtms]/.test(layer))) return null;
  const formulas = formula.split('.').flatMap((part) => repeated(part, /^(\d*)(.*)$/));
  const layer = (letter: string): string | undefined => layers.find((text) => text[0] === letter)?.slice(1);
  const byPart = (letter: string): string[] =>
    (layer(letter) ?? '').split(';').flatMap((part) => repeated(part, /^(?:(\d+)\*)?(.*)$/));
  const parts = Object.fromEntries([...'chqbt'].map((letter) => [letter, byPart(letter)]));

  const whole = formulas.map((part, at) => {
    const own = [...'chqbt'].flatMap((letter) => (parts[letter]?.[at] ? [letter + parts[letter][at]] : []));
    // This layer has one character for each part: a dot, or which mirror image the part is.
    const mirror = layer('m')?.[at] ?? '.';
    return ['InChI=1S', part, ...own, ...(mirror === '.' ? [] : [`m${mirror}`, `s${layer('s')}`])].join('/');
  });
  return [...new Set(whole)];
}

function repeated(text: string, pattern: RegExp): string[] {
  const [, times, rest = ''] = pattern.exec(text) ?? [];
  return Array(Math.min(Number(times || 1), 1000)).fill(rest);
}
