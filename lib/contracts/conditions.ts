// How a step is carried from 25 °C and zero ionic strength to other conditions. The commands, the report and SQL all
// take their numbers from here.

export const KELVIN = 273.15;
export const STANDARD_TEMPERATURE = 25;

/** Davies's equation for water at 25 °C. It holds to about `strongest` mol/L, and then turns round, so it is held there. */
export const DAVIES = { a: 0.509, b: 0.3, strongest: 0.5 } as const;
/** Davies's equation is wrong by about this share of what it corrects. */
export const DAVIES_ERROR = 0.25;
/** Above DILUTE mol/L, each salt has an effect of its own, about SPECIFIC per mol/L. It raises the pKa at a charge of 0 or more. */
export const [DILUTE, SPECIFIC] = [0.1, 0.2];
/** What each kelvin beyond the end of a series adds to the error. */
export const ERROR_BEYOND_SERIES = 0.003;

/** Kelvins from 25 °C, on the scale of 1/T, where a pKa is nearly a straight line (van 't Hoff). 37 °C is 11.5. */
export function warmth(celsius: number): number {
  return ((celsius - STANDARD_TEMPERATURE) * (KELVIN + STANDARD_TEMPERATURE)) / (KELVIN + celsius);
}
