import { join } from './join.ts';

/**
 * The words of a sentence about a pKa that leave its meaning alone. A value beside a word that is in no list is not
 * clean, so a word belongs here only if it can never make a number something other than the compound's measured pKa.
 */
export const PROSE = {
  determiner: `the|a|an|its|this|these|their|our`,
  preposition: `in|for|by|from|with|using|via|on|to|within|upon|after|during|inside|into|per|according to|based on|
    due to`,
  /** Verbs whose subject is the compound that the value belongs to. */
  owns: `has|have|had|having|possesses|possess|possessing|exhibits|exhibit|exhibited|exhibiting|shows|showed|displays|
    displayed|presents`,
  /** Verbs whose subject is the way in which the value was had. */
  yields: `gives|gave|giving|yields|yielded|yielding|reveals|revealed|affords|afforded|provides|provided`,
  /** After a value, these start a remark on it, which does not qualify it. */
  remark: `it|that|they|we|there|means|meaning|makes|making|renders|allows|allowing|enables|ensures|explains|reflects|
    reflecting|results in|resulting in|leads to|causes|places|confirms|favours|favors|implied|indicated|suggested|
    agrees|agreed|consistent with|in agreement with|in good agreement with|in line with|will|can|may|exists`,
  /** The value may be supposed, or a class's, wherever in its clause one of these stands. */
  supposition: `if|assume|assumes|assumed|assuming|suppose|supposing|hypothetical|typical|typically|generally|usually|
    would|should|must|could|might|ideal|ideally|optimal|optimum|target|desired|default|threshold|cut-off|cutoff|example|
    simulated|simulation|simulations|model|models|set to|fixed at|arbitrary|incorrectly|wrongly|erroneously|mistakenly|
    corresponding|related|analogous|surrogate|consider|probably|possibly|perhaps|likely`,
  /** Words before these only say which part of the molecule, or which buffer, is meant. */
  head: `group|groups|moiety|moieties|function|functions|functionality|atom|atoms|position|system|proton|protons|oxygen|
    substituent|centre|center|buffer|buffers|electrode`,
  /** Words before these only say where the value was published. */
  source: `handbook|handbooks|merck index|pesticide manual|crc|echa|iupac|hsdb|drugbank|database|textbook|publication|
    dossier|monograph|review|secondary source`,
  /** A number directly after one of these is part of its name. */
  means: `method|methods|technique|test|guideline|study|experiment|experiments`,
  /** Words for the compound that the text is about. */
  itself: `compound|substance|test item|test substance|test material|drug|molecule|chemical|material|product|sample|
    agent|active ingredient|active substance|api|herbicide|insecticide|fungicide|pesticide|antibiotic|alkaloid|dye|
    indicator|itself|zwitterion|ampholyte`,
  filler: `value|values|val.|reported|reports|report|found|given|fit|fitted|fitting|analysis|curve|curves|side chains|
    heterocyclic|exocyclic|endocyclic|listed|cited|quoted|stated|said|determined|obtained|shown|lies|lie|been|known|
    published|recorded|established|confirmed|accepted|recommended|derived|evaluated|conducted|performed|carried out|
    assessed|result|results|resulting|inflection point|midpoint|titrations|other information|work|paper|here|herein|
    present|previously|recently|respectively|resp.|respective|src|table value|from table|as per source|apparent|app.|
    thermodynamic|macroscopic|stoichiometric|intrinsic|mean|average|averaged|avg.|overall|single|sole|only|just|merely|
    mere|exactly|precisely|as low as|as high as|low|high|lower|higher|lowest|highest|upper|relatively|fairly|moderately|
    slightly|extremely|unusually|remarkably|surprisingly|rather|quite|very|weak|weakly|strong|strongly|strongest|most|
    following|follows|distinct|successive|stepwise|solution|solutions|soln.|solns.|medium|media|buffered|pure|purified|
    distilled|deionized|deionised|dilute|dil.|saline|containing|glp|key|state|neutral|ion|species|form|organic|
    monoprotic|diprotic|triprotic|amphoteric|ionizable|ionisable|room temperature|room temp.|ambient temperature|rt|
    standard conditions|constant|constants|acidity|basicity|dissociation|dissociations|ionization|ionisation|
    protonation|deprotonation|loss|equilibrium|corresponding to|corresponds to|assigned to|attributed to|
    attributable to|related to|associated with|extrapolated to|corrected to|structure|structural|sequence|data|
    measurement|measurements|determination|determinations|replicates|duplicate|triplicate|remarks|note|conclusion|
    summary|executive summary|registered|properties|physical|physicochemical|information|safety assessment|conditions|
    ...|i.e.|e.g.|"|'|-|*|?|sic|log units|hydrogen|h+|kcl|nacl|kno3|nano3|naclo4|hcl|naoh|koh|sodium chloride|
    potassium chloride|one|two|three|four|five|${join('like', 'other|most|many')}|
    ${join('temperature not|temp. not', 'stated|given|specified|reported')}`,
};
