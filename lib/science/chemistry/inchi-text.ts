// An InChIKey is only a hash, so any text has one, and RDKit's WebAssembly cannot read an InChI. Its form is checked here.

const COMPONENT = '\\d*(?:[A-Z][a-z]?\\d*)+';
const LAYER = '/[chqpbtmsi][-+\\d,;*().?HDTmu]*';
const INCHI = new RegExp(`^InChI=1S/(?:(${COMPONENT}(?:\\.${COMPONENT})*)|p\\+\\d)((?:${LAYER})*)$`);
const CUT_SHORT = { reason: 'This InChI is cut short: a part of it is missing.' };

const sum = (numbers: number[]): number => numbers.reduce((total, one) => total + one, 0);

/** The parts of a formula or a layer, each with how many components it stands for: `2ClH`, `2*1H`. */
function repeated(parts: string[], factor: RegExp): { times: number; part: string }[] {
  return parts.map((part) => ({ times: Number(factor.exec(part)?.[1] ?? 1), part: part.replace(factor, '') }));
}

const entriesOf = (layer: string): ReturnType<typeof repeated> => repeated(layer.split(';'), /^(\d+)\*/);

function atomsIn(formula: string, counts: (symbol: string) => boolean): number {
  const elements = [...formula.matchAll(/([A-Z][a-z]?)(\d*)/g)];
  return sum(elements.map(([, symbol = '', atoms]) => (counts(symbol) ? Number(atoms || 1) : 0)));
}

/** `1H3,2-3H2,(H,4,5)` places eight. */
function hydrogensIn(entry: string): number {
  const mobile = [...entry.matchAll(/\(H(\d*)/g)].map(([, each]) => Number(each || 1));
  const fixed = [...entry.replace(/\(.*/, '').matchAll(/(?:^|,)([\d,-]+)H(\d*)/g)].map(([, atoms = '', each]) => {
    const spans = atoms.split(',').map((span) => span.split('-').map(Number));
    return Number(each || 1) * sum(spans.map(([first = 0, last = first]) => last - first + 1));
  });
  return sum([...mobile, ...fixed]);
}

/** Whether the layers account for every atom of the formula. A loss of whole layers after those cannot be seen. */
function placesEveryAtom(formula: string, layers: string): boolean {
  const components = repeated(formula.split('.'), /^(\d+)/);
  const layer = (letter: string): string =>
    new RegExp(`/${letter}([^/]*)`).exec(layers.replace(/\/i.*/, ''))?.[1] ?? '';
  const heavy = atomsIn(components[0]?.part ?? '', (symbol) => symbol !== 'H');
  if (heavy > 1 && new Set(entriesOf(layer('c'))[0]?.part.match(/\d+/g)).size < heavy) return false;
  // A hydrogen that is alone, or bridges two borons, is numbered like any other atom.
  const bonded = components.filter(({ part }) => !/^H\d*$|B(?![a-z])/.test(part));
  const hydrogens = sum(bonded.map(({ times, part }) => times * atomsIn(part, (symbol) => symbol === 'H')));
  return sum(entriesOf(layer('h')).map(({ times, part }) => times * hydrogensIn(part))) >= hydrogens;
}

/** The InChI as PubChem has it, or why the text is none. */
export function standardInchi(written: string): { inchi: string } | { reason: string } {
  // A non-standard InChI is the standard one with layers for fixed hydrogens or bonded metals after it.
  const inchi = written.replace(/^InChI=1\/(.*?)(?:\/[fr].*)?$/, 'InChI=1S/$1');
  const parts = INCHI.exec(inchi);
  if (!parts) return { reason: 'This is not an InChI, which has the form InChI=1S/CH4/h1H4.' };
  const [, formula = '', layers = ''] = parts;
  const endsEarly = /[,(*]$|\([^)]*$|\/[a-z]$|\/[bt][^/]*\d$|\/m[^/]*$/.test(layers);
  if (endsEarly || !placesEveryAtom(formula, layers)) return CUT_SHORT;
  // A layer has a place for each component, so it may end in semicolons. Any more were a list's separators.
  const components = sum(repeated(formula.split('.'), /^(\d+)/).map(({ times }) => times));
  let surplus = sum(entriesOf(layers.slice(layers.lastIndexOf('/') + 2)).map(({ times }) => times)) - components;
  if (/\/(?:[ps]|i.*\/h)[^/]*$/.test(layers)) surplus = Number.POSITIVE_INFINITY;
  if (surplus < 0 && layers !== '') return CUT_SHORT;
  return { inchi: inchi.replace(/(?<!;);+$/, (semicolons) => semicolons.slice(Math.max(0, surplus))) };
}
