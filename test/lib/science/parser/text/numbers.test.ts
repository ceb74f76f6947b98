import { describe } from 'vitest';
import { reads } from '../forms.ts';

describe('a sign is read however it is typed', () => {
  reads(`
    pKa = −1.3 ⇒ pKa -1.3
    pKa = – 1.3 ⇒ pKa -1.3
    pKa =-1.3 ⇒ pKa -1.3
    pKa -1.3 ⇒ pKa -1.3
    pKa = minus 1.3 ⇒ pKa -1.3
    pKa = (-)1.3 ⇒ pKa -1.3
    pKa = +1.3 ⇒ pKa 1.3
    pKa = -.31 ⇒ pKa -0.31
    pKa = .31 ⇒ pKa 0.31
    pKa = 12.1, - 1.3 ⇒ pKa 12.1 | pKa -1.3
    pKa = 12.1,-1.3 ⇒ pKa 12.1 | pKa -1.3
    pKa = ca. -3 ⇒ pKa ~-3
    pKa - 6.21 ⇒ pKa 6.21
  `);
});

describe('a power of ten is read in any notation', () => {
  reads(`
    Ka = 8.2X10-4 ⇒ Ka 0.00082
    Ka = 7.1 X 10 -5 ⇒ Ka 0.000071
    Ka = 7.1 x 10-5 ⇒ Ka 0.000071
    Ka = 7.1 X 10 -5 ⇒ Ka 0.000071
    Ka = 7.1×10⁻¹⁰ ⇒ Ka 7.1e-10
    Ka = 7.1*10^-5 ⇒ Ka 0.000071
    Ka = 7.1x10(-5) ⇒ Ka 0.000071
    Ka = 7.1 x 10^(-5) ⇒ Ka 0.000071
    Ka = 7.1X10E-5 ⇒ Ka 0.000071
    Ka = 7.1·10-5 ⇒ Ka 0.000071
    Ka = 7.1 10-5 ⇒ Ka 0.000071
    Ka = 7.1E-05 ⇒ Ka 0.000071
    Ka = 7.1e-5 at 25 °C ⇒ Ka 0.000071 @25
    Ka = 7,1X10-5 ⇒ Ka 0.000071
    Ka = 2X10+3 ⇒ Ka 2000
    Ka = 10-5 ⇒ Ka 0.00001
    Ka = 10-12 ⇒ Ka 1e-12
    Ka = about 10^-12 ⇒ Ka ~1e-12
    Ka < 10-5 ⇒ Ka <0.00001
    Ka = 0.00071 ⇒ Ka 0.00071
    Ka = 7.1X10-5 mol/L ⇒ Ka 0.000071
    Ka = 7.1X10-5 M at 20 °C ⇒ Ka 0.000071 @20
    Ka = (7.1 ± 0.2)X10-5 ⇒ Ka 0.000071 ±0.000002
    Ka = 1-3X10-5 ⇒ Ka 0.00001..0.00003
    Ka = 7X10-6 to 3X10-5 ⇒ Ka 0.000007..0.00003
    Ka = 7.1X10-3, 2X10-8 ⇒ Ka 0.0071 | Ka 2e-8
    pKa = 10-12 ⇒ pKa 10..12
    pKa = 9-10 ⇒ pKa 9..10
  `);
});

describe('uncertainties, ranges and bounds keep their meaning', () => {
  reads(`
    pKa = 6.21 ± 0.02 ⇒ pKa 6.21 ±0.02
    pKa = 6.21+/-0.02 at 20 °C ⇒ pKa 6.21 ±0.02 @20
    pKa = 6.21 + or - 0.02 ⇒ pKa 6.21 ±0.02
    pKa = 6.21 (+/- 0.02) ⇒ pKa 6.21 ±0.02
    pKa = 6.21 \ufffd 0.1 at 20 \ufffdC ⇒ pKa 6.21 ±0.1 @20
    pKa = 6.21 + 0.1 ⇒ pKa 6.21 ±0.1
    pKa = 6.21 Â± 0.1 ⇒ pKa 6.21 ±0.1
    pKa = 6.21 (SD 0.04, n = 3) ⇒ pKa 6.21
    pKa = 6.2-6.5 ⇒ pKa 6.2..6.5
    pKa 6-7 ⇒ pKa 6..7
    pKa 6 - 7 ⇒ pKa 6..7
    pKa 6 to 7 ⇒ pKa 6..7
    pKa = 6.2–6.5 ⇒ pKa 6.2..6.5
    pKa = 6.2~6.5 ⇒ pKa 6.2..6.5
    pKa = -3 to -2 ⇒ pKa -3..-2
    pKa = -3 - -2 ⇒ pKa -3..-2
    pKa is between 6.2 and 6.5 ⇒ pKa 6.2..6.5
    pKa values range between 6.2 and 6.5 ⇒ pKa 6.2..6.5
    pKa in the range of 6.2 to 6.5 ⇒ pKa 6.2..6.5
    pKa ranges from about 6 to about 7 ⇒ pKa 6..7
    pKa = 2.1-2.3 and 9.4-9.6 ⇒ pKa 2.1..2.3 | pKa 9.4..9.6
    pKa <2 ⇒ pKa <2
    pKa = >12 ⇒ pKa >12
    pKa ≥ 12 ⇒ pKa >12
    pKa < -2 ⇒ pKa <-2
    pKa is greater than 12 ⇒ pKa >12
    pKa of 2 or less ⇒ pKa <2
    pKa is not less than 12 ⇒ pKa >12
    pKa1 <1; pKa2 6.21 ⇒ pKa1 <1 | pKa2 6.21
    pKa ≈ 6 ⇒ pKa ~6
    pKa = ca.6.2 ⇒ pKa ~6.2
    pKa approx 6.2 ⇒ pKa ~6.2
    pKa (approx.) = 6.2 ⇒ pKa ~6.2
    pKa = 6.2 (approximate) ⇒ pKa ~6.2
    An approximate pKa of 6.2 ⇒ pKa ~6.2
    pKa is close to 6 ⇒ pKa ~6
  `);
});

describe('a list is told from a decimal comma', () => {
  reads(`
    pKa = 6,21 ⇒ pKa 6.21
    pKa = 2,2; 6,21 ⇒ pKa 2.2 | pKa 6.21
    pKa = 2,2, 6,21 ⇒ pKa 2.2 | pKa 6.21
    pKa = 2.2,6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa = 2,6.21 ⇒ pKa 2 | pKa 6.21
    pKa = 2.2,6 ⇒ pKa 2.2 | pKa 6
    pKa = 2,6,11 ⇒ pKa 2 | pKa 6 | pKa 11
    pKa = 2, 6 ⇒ pKa 2 | pKa 6
    pKa = 2.2 & 6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa = 2.2and6.21 ⇒ pKa 2.2 | pKa 6.21
    pKa = 6.21,25 °C ⇒ pKa 6.21 @25
    pKa1 = 2.2, 6.21 ⇒ pKa1 2.2 | pKa 6.21
  `);
});

describe('a number that cannot be read gives no value, and marks those beside it', () => {
  reads(`
    pKa = 6.2.1 ⇒
    pKa = 6..21 ⇒
    pKa = 6. 21 ⇒
    pKa = 6 .21 ⇒
    pKa = 1O.5 ⇒
    pKa = l0.5 ⇒
    pKa = 2.1-7.2-12.3 ⇒
    Ka = 7.1X10 ⇒
    Ka = 7.1X105 ⇒
    Ka = 7.1X-10-5 ⇒
    Ka = 7.1X-5 ⇒
    Ka = 7.1-10-5 ⇒
    Ka = 0 ⇒
    Ka = -7.1X10-5 ⇒
    Ka = 1E999 ⇒
    pKa1 = 2.2; pKa2 = 6.2.1 ⇒ pKa1 2.2 unread
    pKa1 = 2..2; pKa2 = 6.21 ⇒ pKa2 6.21 unread
    pKa1 = 2.2; pJa2 = 6.21 ⇒ pKa1 2.2 unread
    pKa1 = 2.2; pKa26.2.1 ⇒ pKa1 2.2 unread
    pKa = 6 21 ⇒ pKa 6 unread
  `);
});

describe('a dash that makes no range is a sign', () => {
  reads(`
    pKa = 13.2 -3.1 ⇒ pKa 13.2 | pKa -3.1
    pKa = 3.1 -3.4 ⇒ pKa 3.1..3.4
    Ka less than 10-14 ⇒ Ka <1e-14
    K2 = approx 10-13 ⇒ K2 ~1e-13
  `);
});
