export const stylesheet = `
:root { --ink: #1a1a1a; --soft: #5c6470; --line: #dfe3e8; --accent: #0072b2; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; font: 15px/1.5 system-ui, Arial, sans-serif; color: var(--ink); background: #f6f7f9; }
main { max-width: 1120px; margin: 0 auto; padding: 20px 20px 48px; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h1, h3, p, dd, code, .card a { overflow-wrap: anywhere; }
h2 { margin: 36px 0 10px; font-size: 20px; }
h3 { margin: 0 0 8px; font-size: 16px; }
p { margin: 6px 0 12px; }
a { color: var(--accent); }
code { font: 13px/1.45 ui-monospace, 'Liberation Mono', monospace; }
code a { text-decoration: none; font-weight: bold; }
pre { margin: 0; overflow-x: auto; }
section, article { scroll-margin-top: 76px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 18px;
  padding: 6px 0; margin-top: 12px; background: #f6f7f9; border-bottom: 1px solid var(--line); }
nav a { padding: 4px 0; text-decoration: none; white-space: nowrap; }
.soft, dt, th, figcaption { color: var(--soft); font-weight: normal; }
.lead { font-size: 18px; }
.grid { display: grid; gap: 14px; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); }
.grid.small { grid-template-columns: repeat(auto-fill, minmax(min(100%, 300px), 1fr)); }
.grid + *, .card + .grid, .card + details, p + .card { margin-top: 14px; }
.card, .grid > figure { min-width: 0; padding: 14px; background: white; border: 1px solid var(--line); border-radius: 8px; }
.grid > figure { padding: 6px; }
.card:target { outline: 2px solid var(--accent); }
.card > * + h3 { margin-top: 16px; }
figure { margin: 0; min-width: 0; text-align: center; }
figure svg { max-width: 100%; height: auto; vertical-align: middle; }
figcaption { font-size: 13px; }
.member figure { display: flex; height: 170px; margin-bottom: 8px; align-items: center; justify-content: center; cursor: zoom-in; }
.member svg { max-height: 170px; }
.member.large, .task.wide { grid-column: 1 / -1; }
.member.large figure { display: block; height: auto; overflow-x: auto; cursor: zoom-out; }
.member.large svg { max-width: none; max-height: none; }
.invention figure, .task figure, .task .scroll { margin-bottom: 10px; }
.pair { display: flex; flex-wrap: wrap; gap: 8px; margin: 10px 0; align-items: center; justify-content: center; }
.pair figure { padding: 2px; border: 1px solid var(--line); border-radius: 6px; }
.symbols { display: flex; flex-wrap: wrap; gap: 4px; }
.symbols img { width: 42px; height: 42px; }
.tag { padding: 1px 8px; border-radius: 10px; background: #eceef1; font-size: 12px; font-weight: normal; white-space: nowrap; }
.tag.on { background: #dcedf8; color: #00507d; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 12px 4px 0; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
td code { white-space: pre; }
.rivals td code { white-space: normal; color: var(--soft); }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px 12px; margin: 0; font-size: 14px; }
dd { margin: 0; }
ul.tree, .tree ul { margin: 0; padding: 0; list-style: none; }
.tree ul { margin-left: 6px; }
.tree ul li { padding-left: 16px; border-left: 1px solid #aab; background: linear-gradient(#aab, #aab) 0 12px / 11px 1px no-repeat; }
summary { padding: 6px 0; color: var(--accent); cursor: pointer; }
.controls { display: flex; flex-wrap: wrap; gap: 8px 20px; margin-bottom: 14px; align-items: center; }
select { padding: 4px 6px; font: inherit; }
progress { width: 100%; accent-color: var(--accent); }
#offline { position: fixed; inset: auto 0 0; margin: 0; padding: 8px; text-align: center; background: #fbe3d2; }
@media (max-width: 520px) { main { padding: 14px 10px 40px; } nav { font-size: 14px; } .card { padding: 10px; } }
@media print { nav, .controls { display: none; } .card, figure { break-inside: avoid; } }
`;
