// A scene's objects, and the groups that a program's parts make of them, as text for people.
import {
  amountOf,
  counted,
  phraseOf,
  type Scene,
  sceneAmounts,
  type ScenePart,
} from '../../dsl/index.js';
import { table } from './output.js';

const MOST_LISTED = 40;

export function describeObjects(scene: Scene): string {
  const rows = Array.from({ length: scene.count }, (_, object) => {
    const [x, y, area, red, green, blue, corners] = (
      ['x', 'y', 'area', 'redness', 'greenness', 'blueness', 'corners'] as const
    ).map((name) => amountOf(scene, sceneAmounts.indexOf(name), object));
    const colour = Buffer.from([red, green, blue].map((share) => Math.round(255 * share))).toString(
      'hex',
    );
    const holder = scene.holders[object];
    return [
      object,
      ...[x, y, area].map((share) => share.toFixed(2)),
      `#${colour}`,
      corners,
      holder < 0 ? '' : holder,
    ];
  });
  return table([['object', 'x', 'y', 'area', 'colour', 'corners', 'inside'], ...rows]);
}

export function describePart(part: ScenePart, index: number, scene: Scene): string {
  const groups = part.groupsOn(scene);
  const left = groups.length - MOST_LISTED;
  return [
    `part ${index + 1}: ${phraseOf(part).whole} (${counted(groups.length, 'group')})`,
    ...groups.slice(0, MOST_LISTED).map((group) => group.join(' ')),
    ...(left > 0 ? [`and ${left} more, which --json lists`] : []),
  ].join('\n');
}
