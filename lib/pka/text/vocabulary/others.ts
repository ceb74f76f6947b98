/** What else a text may hold: the words that claim a number, a temperature or a solvent for something that is no pKa. */
export const OTHERS = {
  property: `mp|m.p.|melting|melts|bp|b.p.|boiling|boils|fp|freezing|freezes|flash point|sublimes|decomposes|decomp.|
    dec.|decomposition|density|specific gravity|sp. gr.|mol. wt.|mw|molecular weight|formula weight|molar mass|
    solubility|solubilities|soluble|sol.|insoluble|insol.|miscible|dissolves|crystals|crystal|crystalline|crystallizes|
    needles|prisms|plates|platelets|leaflets|powder|stable|unstable|stability|store|stored|hydrolyzes|hydrolyses|
    hydrolyzed|hydrolysis|half-life|half life|vapor pressure|vapour pressure|vp|viscosity|surface tension|refraction|
    refractive index|rotation|uv max|absorption|absorbance|lambda|λ|max|log|log10|logp|logd|logk|logkow|kow|koc|pow|
    partition|distribution coefficient|henry|henry's law constant|ksp|pksp|solubility product|kw|pkw|kd|pkd|ki|pki|km|
    kf|kh|keq|kpa|pkr|ic50|ec50|ld50|lc50|binding|affinity|formation constant|stability constant|association constant|
    rate constant|equilibrium constant|hydrolysis constant|dielectric|dipole|isoelectric|isoelectric point|pi|iep|
    enthalpy|entropy|heat|energy|potential|conductivity|delta|δ|∆|difference|differ|differs|shift|shifts|increases|
    decreases|increased|decreased|lowers|raises|lowered|raised|vitamin|cas|table|figure|fig.|page|pp.|vol.|purity`,
  /** These own the one number after them, and may stand among a value's conditions. */
  setting: `ph|ph range|ph-range|ph value|ph values|concentration|concn.|conc.|sd|s.d.|standard deviation|ref.|reference`,

  percent: `%|percent|per cent|pct|wt%|vol%|mol%`,
  molar: `mol/l|mole/l|moles/l|mol/liter|moles/liter|mol/dm3|mol/kg|molar|molal`,
  pressure: `atm.|atmospheres|bar|bars|kbar|mpa|gpa|psi`,
  unit: `g|gm|gram|grams|mg|ug|μg|ng|kg|ml|l|liter|cc|cm|mm|nm|um|μm|pm|mol|mole|moles|mmol|meq|ppm|ppb|cal|kcal|kj|ev|mv|
    torr|mmhg|pa|h|hr|hrs|hour|hours|min|minutes|sec|seconds|day|days|weeks|years|part|parts|times|fold|units|unit|
    pka units|pk units|ph units|pka unit|pk unit|ph unit`,
};
