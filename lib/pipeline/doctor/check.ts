export interface Finding {
  outcome: 'confirmed' | 'contradicted' | 'skipped';
  /** Whole sentences. A contradiction's last says what it means for the tables. */
  detail: string;
}

export interface Check extends Finding {
  name: string;
}

export const confirmed = (detail: string): Finding => ({ outcome: 'confirmed', detail });
export const skipped = (detail: string): Finding => ({ outcome: 'skipped', detail });
export const contradicted = (seen: string, meaning: string): Finding => ({
  outcome: 'contradicted',
  detail: `${seen} ${meaning}`,
});

/** For a check whose subject comes from another's reply. */
export const lacking = (what: string, check: string): Finding => skipped(`It needs ${what}; see "${check}".`);
