import type { MainModule, Mol } from '@rdkit/rdkit';

export type RDKit = MainModule;
export type { Mol };

let loading: Promise<RDKit> | undefined;

/** RDKit is 7 MB of WebAssembly, so it is loaded on first use, and once. */
export function loadRDKit(): Promise<RDKit> {
  loading ??= import('@rdkit/rdkit').then(async (exported) => {
    // The package is CommonJS, and its types describe it as a module with a default export.
    const rdkit = await (exported.default as unknown as () => Promise<RDKit>)();
    rdkit.disable_logging();
    return rdkit;
  });
  return loading;
}
