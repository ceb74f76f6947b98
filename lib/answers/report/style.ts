export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f3f5f4; --card: #ffffff; --ink: #17211f; --quiet: #566461; --line: #dfe5e3; --track: #e7ecea;
  --accent: #0b7a70; --second: #a9c4bf; --link: #08665e; --problem: #b8400f; --caution: #fdf0cf; --on-caution: #5e4200;
  --cation-odd: #2059c7; --cation-even: #7a3fb5; --anion-odd: #c0262d; --anion-even: #94600a;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0e1413; --card: #171f1e; --ink: #e6edeb; --quiet: #9aaba7; --line: #2a3634; --track: #26312f;
    --accent: #3cbfae; --second: #4d6a66; --link: #6fd6c8; --problem: #ff9662; --caution: #3b2f10; --on-caution: #f6d98a;
    --cation-odd: #85adff; --cation-even: #c9a0f5; --anion-odd: #ff8a85; --anion-even: #e3b552;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1072px; margin: 0 auto; padding: 40px 28px; background: var(--page); color: var(--ink);
  font: 15px/1.5 Inter, system-ui, sans-serif; overflow-wrap: anywhere;
}
h1, h2, h3, h4, p, figure, dl, dd, ul, ol { margin: 0; }
h1 { font-size: 32px; line-height: 1.2; letter-spacing: -0.02em; }
h2 { margin-bottom: 12px; font-size: 19px; letter-spacing: -0.01em; }
h3, h4 { margin: 28px 0 8px; font-size: 15px; }
h3.name { margin-top: 0; font-size: 17px; color: var(--link); }
a { color: var(--link); text-decoration-color: var(--second); text-underline-offset: 3px; }
a:hover { text-decoration-color: currentColor; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
code { font: 0.9em ui-monospace, monospace; }
small { display: block; font-size: 12.5px; }
small, .quiet, .note, .nothing, figcaption, footer, dt, thead th { color: var(--quiet); }
.strong { font-weight: 600; }
.note { margin-bottom: 12px; }
.nothing { padding: 14px 16px; border: 1px dashed var(--line); border-radius: 8px; }
.sample, .remark { padding: 10px 16px; border-radius: 8px; background: var(--caution); color: var(--on-caution); }
.sample { margin-bottom: 24px; }
.remark { margin-bottom: 8px; }

nav { display: flex; flex-wrap: wrap; gap: 0 20px; margin: 8px 0 16px; }
nav a { padding: 4px 0; text-decoration: none; font-weight: 500; }
#overview, #opened, #pipeline { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; }
#overview > *, #opened > *, #pipeline > * { grid-column: 1 / -1; }
/* Its link is all that shows it, with or without the script. */
#pipeline:not(:target, :has(:target)) { display: none; }
section, #pipeline > .figures { padding: 22px 27px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
article + article { margin-top: 28px; padding-top: 24px; border-top: 1px solid var(--line); }
footer { padding: 32px 4px 0; font-size: 13.5px; }
footer h2 { margin-bottom: 4px; font-size: 15px; color: var(--ink); }
footer ul { margin-top: 6px; padding-left: 18px; }

.figures { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 12px 16px; }
.figures div { display: flex; flex-direction: column-reverse; justify-content: flex-end; }
.figures dt { font-size: 13px; }
.figures dd { font-size: 22px; font-weight: 600; letter-spacing: -0.02em; line-height: 1.25; }
#pipeline > .figures dd { font-size: 30px; }
.tag { display: inline-block; padding: 1px 9px; border: 1px solid; border-radius: 99px; font-size: 12.5px; font-weight: 500; letter-spacing: 0; color: var(--quiet); }
h2 .tag { margin-left: 6px; vertical-align: 2px; }
.added, .succeeded, .high { color: var(--link); }
.removed, .failed, .incomplete, .aborted, .low, .out { color: var(--problem); }

figure { margin-bottom: 20px; }
figure:last-child { margin-bottom: 0; }
figure svg { display: none; width: 100%; height: auto; overflow: clip; overflow-clip-margin: 10px; color: var(--quiet); font: inherit; font-size: 12px; }
figure svg.wide { display: block; }
figcaption, .legend { font-size: 13px; }
figcaption { margin-top: 8px; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-bottom: 8px; padding: 0; list-style: none; }
.legend span { display: inline-block; width: 11px; height: 11px; margin-right: 6px; border-radius: 3px; vertical-align: -1px; }
.legend span, .track { print-color-adjust: exact; }

/* Figures and headers do not break, so in a wide font a table may need more room than it has. */
.scrolls { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 7px 0 7px 16px; border-top: 1px solid var(--line); text-align: left; font-weight: 400; }
th:first-child { padding-left: 0; }
thead th { border-top: 0; font-size: 12.5px; font-weight: 500; overflow-wrap: normal; }
.number { text-align: right; white-space: nowrap; }
.number, .bar { font-variant-numeric: tabular-nums; }
.bar { width: 32%; }
.bar div { display: flex; align-items: center; gap: 6px; }
.bar div > :last-child { min-width: 2.9em; text-align: right; color: var(--quiet); white-space: nowrap; }
.track { flex: 1; min-width: 22px; height: 8px; border-radius: 4px; background: var(--track); overflow: hidden; }
.track span { display: block; height: 100%; background: var(--accent); }
.folded th:first-child { width: 44%; }
tbody th { min-width: 6em; }
summary { padding: 8px 0; border-top: 1px solid var(--line); color: var(--link); font-size: 14px; cursor: pointer; }

button, input, select { font: inherit; color: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; text-align: inherit; }
[aria-sort] { color: var(--ink); }
[aria-sort="ascending"] button::after { content: "\\a0↑" / ""; }
[aria-sort="descending"] button::after { content: "\\a0↓" / ""; }
#search { width: 100%; margin-bottom: 16px; padding: 12px 18px; border: 1px solid var(--second); border-radius: 12px; background: var(--card); font-size: 17px; text-overflow: ellipsis; }
select { margin-bottom: 12px; }
select, #filter input { max-width: 100%; padding: 6px 10px; border: 1px solid var(--second); border-radius: 8px; background: var(--card); }
#filter { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 10px; font-size: 14px; }
#filter:has(select:empty) { display: none; }
#filter input { width: 5.5em; margin-left: 4px; }
#filter select { margin: 0; }
#search::placeholder { color: var(--quiet); }
.rows th:first-child { width: 40%; }
.rows .number { width: 9%; color: var(--quiet); }
.rows .number + :not(.number) { padding-left: 36px; }
.pager { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; padding-top: 12px; border-top: 1px solid var(--line); font-size: 14px; }
.pager p { flex: 1 1 auto; color: var(--quiet); }
.pager button { padding: 7px 14px; border: 1px solid var(--line); border-radius: 8px; }
.pager button:disabled { opacity: 0.45; cursor: default; }

@media (min-width: 901px) { #pipeline > :is(#depositors, #rejects) { grid-column: auto; } }
@media (max-width: 900px) {
  figure svg.wide { display: none; }
  figure svg.medium { display: block; }
}
@media (max-width: 580px) {
  body { padding: 20px 10px; }
  header { padding: 0 4px; }
  h1 { font-size: 26px; }
  #overview, #opened, #pipeline { gap: 10px; }
  section, #pipeline > .figures { padding: 16px 14px; }
  .figures { grid-template-columns: repeat(3, minmax(0, 1fr)); }
  .figures dd { font-size: 19px; }
  #pipeline > .figures { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  #pipeline > .figures dd { font-size: 24px; }
  figure svg.medium, .extra { display: none; }
  figure svg.narrow { display: block; }
  table { font-size: 13px; }
  th, td, .rows .number + :not(.number) { padding-left: 10px; }
  .bar { width: 26%; }
  .folded th:first-child { width: 45%; }
  .note { font-size: 14px; }
}
`;
