import { PLOT_HEIGHT } from './axes.ts';

/** For a compound's page. The colours are defined in ../style.ts. */
export const COMPOUND_STYLE = `
#opened h2 { margin-bottom: 4px; font-size: 26px; line-height: 1.25; outline: none; }
.substance .facts, .substance .remark { margin: 10px 0 0; }
.panels { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 20px 40px; margin-top: 16px; }
.panels > div { display: grid; grid-template-columns: minmax(0, 1fr); gap: inherit; align-content: start; }
.panels h3 { margin-top: 0; }
.panels .note { margin: 6px 0; font-size: 13px; }
.panels .remark { font-size: 14px; }
.facts { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 4px 16px; align-content: start; font-size: 14px; }
.facts sub, .facts sup { line-height: 0; }
.facts code { user-select: all; }

.frame { display: flex; align-items: center; justify-content: center; border: 1px solid var(--line); border-radius: 8px; }
.frame.unknown svg > :not(.mark) { opacity: 0.45; }
.drawing > p:not(.nothing) { margin-top: 6px; font-size: 14px; }
.drawing code { display: block; min-height: 1.5em; user-select: all; }
.mark circle { fill: var(--accent); fill-opacity: 0.16; }
.mark :is(rect, line) { fill: var(--accent); stroke: var(--accent); stroke-width: 0.8; }
.mark text { color: var(--card); font-size: 10.5px; font-weight: 700; }
.mark.doubt rect { fill: var(--card); stroke-dasharray: 2.5 1.5; }
.mark.doubt text { color: var(--link); }
.structure { max-width: 100%; max-height: 460px; font-family: Arial, Helvetica, "Liberation Sans", sans-serif; letter-spacing: 0; }
.structure path { fill: none; stroke: currentColor; stroke-width: 1.25; stroke-linecap: round; stroke-linejoin: round; }
.structure .wedge { fill: currentColor; stroke-width: 0.6; }
.structure .hash { stroke-width: 1; }
.structure text, .plot text { fill: currentColor; }
[data-element="N"] { color: var(--cation-odd); }
[data-element="O"] { color: var(--anion-odd); }
[data-element="S"], [data-element="P"] { color: var(--anion-even); }
[data-element="F"], [data-element="Cl"], [data-element="Br"], [data-element="I"] { color: var(--link); }

.steps { padding: 0; list-style: none; }
.steps li { display: flex; flex-wrap: wrap; gap: 2px 16px; padding: 10px 0; border-top: 1px solid var(--line); }
.steps li > div { flex: 1 1 14em; min-width: 0; font-size: 14px; }
.value { flex: 0 1 8.6em; color: var(--quiet); line-height: 1.25; }
.value b { color: var(--ink); font-size: 24px; font-weight: 600; letter-spacing: -0.02em; }
.caution { margin-top: 4px; padding-left: 8px; border-left: 3px solid var(--anion-even); font-size: 13px; }

.plot { height: ${PLOT_HEIGHT}px; color: var(--quiet); font-size: 12px; letter-spacing: 0; }
.plot svg { display: block; }
.plot path { fill: none; stroke: currentColor; }
.plot .grid { stroke: var(--line); }
.plot .marker { stroke-dasharray: 3 3; }
.plot .curve { stroke-width: 2.25; stroke-linejoin: round; }
.plot rect { fill: var(--track); }
/* The thumb's centre lines up with the plot's pH axis. */
.shares input { width: calc(100% - 34px); margin: 4px 2px 4px 32px; accent-color: var(--accent); }
.shares output { display: block; font-size: 14px; }
.plot .fit { color: var(--accent); }
.plot .band { fill: currentColor; fill-opacity: 0.15; stroke: none; }
.plot circle { fill: var(--ink); fill-opacity: 0.55; }
.series, .similar { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 26em), 1fr)); gap: 12px 40px; font-size: 14px; }
:is(.series, .similar) h4 { margin: 4px 0; font-size: 14px; }
.usual { display: flex; flex-wrap: wrap; gap: 0 18px; }
.similar ul { padding: 0; }
.similar li { display: grid; grid-template-columns: 3.2em 5.4em minmax(0, 1fr); gap: 8px; align-items: baseline; padding: 2px 0; }
.similar .tag { text-align: center; }
#opened .verdict { margin-top: 16px; font-weight: 500; }

.measurements table { table-layout: fixed; }
.measurements :is(th, td) { vertical-align: baseline; }
.measurements tbody th { font-weight: 600; font-variant-numeric: tabular-nums; }
.measurements thead th:nth-child(1) { width: 8%; }
.measurements thead th:is(:nth-child(2), :nth-child(3)) { width: 23%; }

@media (max-width: 760px) {
  #opened h2 { font-size: 22px; }
  .panels { grid-template-columns: minmax(0, 1fr); }
  .panels > div { display: contents; }
  /* The drawing stays in sight of the slider. */
  .panels :is(.drawing, .shares) { order: 1; }
  .panels .facts { order: 2; }
  .measurements thead { display: none; }
  .measurements :is(table, tbody) { display: block; }
  .measurements tr { display: grid; grid-template-columns: 4.6em minmax(0, 1fr); padding: 8px 0; border-top: 1px solid var(--line); }
  .measurements tbody :is(th, td):nth-child(n) { width: auto; min-width: 0; padding: 0; border: 0; }
  .measurements td { grid-column: 2; }
}
`;
