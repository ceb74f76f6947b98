import { DAVIES } from '../lib/contracts/conditions.ts';
import type { Medium } from '../lib/science/chemistry/working.ts';
import { tell } from './terminal.ts';

export function warnOfSalt({ ionicStrength = 0 }: Medium): void {
  if (ionicStrength > DAVIES.strongest)
    tell(`Above ${DAVIES.strongest} mol/L, the correction for ionic strength is rough.`);
}
