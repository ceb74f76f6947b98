import { DAVIES } from '../../contracts/conditions.ts';

/** −log₁₀ of a singly charged ion's activity coefficient in water at 25 °C. An ion of charge z has z² times this. */
export function davies(ionicStrength: number): number {
  const strength = Math.min(ionicStrength, DAVIES.strongest);
  const root = Math.sqrt(strength);
  return DAVIES.a * (root / (1 + root) - DAVIES.b * strength);
}

/** How far salt moves the pH at which a step of this charge is half done. */
export function saltShift(charge: number, ionicStrength: number): number {
  return davies(ionicStrength) * (2 * charge - 1);
}
