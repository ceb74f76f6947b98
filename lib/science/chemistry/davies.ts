/** Davies's equation holds to about 0.5 mol/L. Beyond that it turns round, so it is held there. */
const STRONGEST = 0.5;

/** −log₁₀ of a singly charged ion's activity coefficient in water at 25 °C, with Davies's constants. An ion of charge z has z² times this. */
export function davies(ionicStrength: number): number {
  const strength = Math.min(ionicStrength, STRONGEST);
  const root = Math.sqrt(strength);
  return 0.509 * (root / (1 + root) - 0.3 * strength);
}
