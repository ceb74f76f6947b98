import type { MainModule, Mol } from '@rdkit/rdkit';

export type RDKit = MainModule;
export type { Mol };

/** RDKit is 7 MB of WebAssembly, so it is imported on first use. */
export async function newRDKit(): Promise<RDKit> {
  // The package is CommonJS, and its types describe it as a module with a default export.
  const start = (await import('@rdkit/rdkit')).default as unknown as (options: object) => Promise<RDKit>;
  // What it prints as it aborts, it also throws.
  const rdkit = await start({ printErr: () => {} });
  rdkit.disable_logging();
  return rdkit;
}

let loading: Promise<RDKit> | undefined;

/** One instance on this thread, for our own structures. Others may crash or hang it, and go through `pool/`. */
export function loadRDKit(): Promise<RDKit> {
  loading ??= newRDKit();
  return loading;
}
