// The report's sections on members: the champion in detail, and a gallery of them all.
import { sort } from 'd3';
import { counted } from '../../dsl/index.js';
import { familyOf, hasGroups, type Member, type Run } from '../../population/index.js';
import { contributionFigure, memberFigure } from '../figures/index.js';
import { definitionsOf } from '../primitives/inventions.js';
import { inspectMember, type MemberRecord, type ProgramTree } from '../records/member-record.js';
import { allMembers, leader } from '../records/members.js';
import { partRecords, sentenceFor } from '../records/rule.js';
import { describeEncoder, groupCount } from '../words/relations.js';
import { spelled } from '../words/spelling.js';
import { type Content, facts, figure, fixed, folded, html, type Html, table } from './html.js';
import { programText, relationsTable } from './programs.js';
import { partsTable } from './rule.js';

const link = (id: number): Html => html`<a href="#member-${id}">${id}</a>`;

function originOf({ origin, parents }: Pick<Member, 'origin' | 'parents'>): Content {
  return [origin, parents.map((parent, i) => [i === 0 ? ' of ' : ' and ', link(parent)])];
}

const comparedBy = ({ pairs, graph }: Member): Content =>
  (graph.relations?.map(groupCount) ?? pairs?.map((pair) => pair.join('\u2011')))?.join(', ');

function treeItem({ chain, branches }: ProgramTree): Html {
  const below =
    branches.length > 0 &&
    html`<ul>
      ${branches.map(treeItem)}
    </ul>`;
  return html`<li>${programText(chain.join(' > '))}${below}</li>`;
}

function traceTable({ trace }: MemberRecord): Html {
  return table(
    ['step', 'action', 'cursor', 'port', 'stack', 'change'],
    trace.map(({ action, depth, cursor, port, stack, change }, i) => [
      i + 1,
      html`<code>${'  '.repeat(depth) + action}</code>`,
      cursor,
      port,
      stack.join('\u00a0'),
      change.replaceAll(' ', '\u00a0').replaceAll(';\u00a0', '; '),
    ]),
  );
}

export function championSection(run: Run, regions: Content): Html {
  const member = inspectMember(run);
  const lineage = member.lineage.map((relative) => [
    link(relative.id),
    relative.born,
    originOf(relative),
    fixed(relative.fitness),
    fixed(relative.validation),
  ]);
  const steps = `Step by step through the machine (${counted(member.trace.length, 'step')})`;
  const { brief, cheapScore } = member;
  const { named, program } = brief ?? member;
  const title = `${brief ? 'Relations' : 'Graph'} of member ${member.id}`;
  const reading = programText(member.reading, definitionsOf(run));
  return html`${!member.parts && member.sentence && html`<p class="lead">${member.sentence}</p>`}
    <p>${reading}</p>
    ${member.relations && html`<div class="card">${regions} ${relationsTable(member.relations)}</div>`}
    ${member.parts && html`<div class="card">${partsTable(member.parts)}</div>`}
    <div class="grid">
      ${!brief && regions} ${figure(contributionFigure(run))}
      ${
        !member.parts &&
        html`<div class="card">
          ${figure(memberFigure(run.settings, member, title))}
          <h3>Program</h3>
          <ul class="tree">
            ${treeItem(member.tree)}
          </ul>
        </div>`
      }
      <div class="card">
        <h3>Lineage</h3>
        ${table(['member', 'born', 'origin', 'fitness', 'validation'], lineage)}
      </div>
      <div class="card">
        <h3>Details</h3>
        ${facts({
          program: programText(named),
          size: `${member.size} as written, ${member.mass} expanded`,
          primitives: member.primitives,
          compares: comparedBy(member),
          encoder: describeEncoder(run.settings, member),
          'cheap score': cheapScore !== undefined && fixed(cheapScore),
        })}
        ${folded('expansion', 'In base primitives', programText(program))}
      </div>
    </div>
    ${!brief && html`<div class="card">${folded('trace', steps, traceTable(member))}</div>`}`;
}

function memberCard(run: Run, member: Member, isLeader: boolean): Html {
  const { id, fitness, train, validation, born, mass, graph, discarded } = member;
  const latest = isLeader || run.iterations.at(-1)!.members.includes(member);
  const numbers = { id, fitness, train, validation, mass, edges: graph.edges.length };
  const data = Object.entries({ ...numbers, latest }).map(
    ([key, value]) => html` data-${key}="${Number.isNaN(value) ? 0 : String(value)}"`,
  );
  const leading = run.summary ? 'champion' : 'fittest';
  const state = isLeader ? leading : discarded ? 'discarded' : 'kept';
  return html`<article class="card member" id="member-${id}" ${data}>
    <h3>Member ${id} <span class="tag ${state !== 'discarded' && 'on'}">${state}</span></h3>
    ${graph.parts ? html`<p>${sentenceFor(run, member)}</p>` : figure(memberFigure(run.settings, member))}
    ${facts({
      fitness: fixed(fitness),
      accuracy: `${fixed(train)} training, ${fixed(validation)} validation`,
      born: [`iteration ${born}, by `, originOf(member)],
      compares: comparedBy(member),
      groups: partRecords(run, member)
        .map(({ words }) => words)
        .join('; '),
      primitives: member.primitives,
      program: programText(spelled(run, member.named)),
    })}
  </article>`;
}

function menu(id: string, label: string, options: Readonly<Record<string, string>>): Html {
  const items = Object.entries(options).map(
    ([value, text]) => html`<option value="${value}">${text}</option>`,
  );
  return html`<label
    >${label}
    <select id="${id}">
      ${items}
    </select></label
  >`;
}

export function gallerySection(run: Run): Html {
  const members = sort(allMembers(run), ({ fitness }) => -fitness);
  const first = leader(run);
  const regions = familyOf(run.settings).hasRegions ? ' and region (r)' : '';
  const key = hasGroups(run.settings)
    ? 'Each grid is a relation, and a line joins the regions of each group. Select one to enlarge it.'
    : `Nodes show their id${regions}, and edges their id and port (p). Select a graph to enlarge it.`;
  const { hasRule } = familyOf(run.settings);
  return html`${!hasRule && html`<p class="soft">${key}</p>`}
    <div class="controls">
      ${menu('show', 'Show', {
        latest: `iteration ${run.iterations.length}`,
        all: `all ${members.length} members`,
      })}
      ${menu('sort', 'Sort by', {
        fitness: 'fitness',
        validation: 'validation accuracy',
        train: 'training accuracy',
        id: 'order of birth',
        mass: 'expanded size',
        ...(!hasRule && { edges: 'edges' }),
      })}
      ${menu('order', 'Order', { descending: 'highest first', ascending: 'lowest first' })}
    </div>
    <div class="grid small" id="gallery">
      ${members.map((member) => memberCard(run, member, member === first))}
    </div>`;
}
