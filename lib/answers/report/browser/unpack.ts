import { DETAILS_IN_A_PART, type Details, type Parts, type Place } from '../model.ts';
import { one } from './dom.ts';

const unpacked = new Map<keyof Parts, Promise<unknown>>();

/** A part of the page's data, inflated on first use. */
export function unpack<Name extends keyof Parts>(name: Name): Promise<Parts[Name]> {
  if (!unpacked.has(name)) unpacked.set(name, inflate(one(`[data-part="${name}"]`).textContent ?? ''));
  return unpacked.get(name) as Promise<Parts[Name]>;
}

export async function detailsAt(place: Place): Promise<Details> {
  const part = await unpack(`details-${Math.floor(place / DETAILS_IN_A_PART)}`);
  return part[place % DETAILS_IN_A_PART] as Details;
}

function inflate(base64: string): Promise<unknown> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}
