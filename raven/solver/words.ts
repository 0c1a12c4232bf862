import type { Rule } from '../puzzles/puzzle.js';

const plural = (count: number, noun: string): string => `${count} ${noun}${count > 1 ? 's' : ''}`;

function progression({ attribute, step }: Rule): string {
  if (step === undefined) return 'moves by equal steps';
  const [amount, up] = [Math.abs(step), step > 0];
  switch (attribute) {
    case 'position':
      return `shifts ${plural(amount, 'slot')} ${up ? 'forward' : 'back'} each time, wrapping round`;
    case 'type':
      return `${up ? 'gains' : 'loses'} ${plural(amount, 'side')} each time (a circle counts as 7)`;
    case 'color':
      return `gets ${plural(amount, 'shade')} ${up ? 'darker' : 'lighter'} each time`;
    case 'size':
      return `${up ? 'grows' : 'shrinks'} by ${plural(amount, 'level')} each time`;
    default:
      return `${up ? 'rises' : 'falls'} by ${amount} each time`;
  }
}

function arithmetic({ attribute, step }: Rule): string {
  const [add, subtract] = attribute === 'position' ? ['with', 'without'] : ['plus', 'minus'];
  const operation = step === undefined ? `${add} or ${subtract}` : step > 0 ? add : subtract;
  return `in the third panel is the first ${operation} the second`;
}

/** A sentence on what a rule does along a row. It is vaguer when the step is not known. */
export function ruleInWords(rule: Rule): string {
  if (rule.attribute === 'number/position') return 'Number and position stay the same.';
  const predicate = {
    constant: 'stays the same',
    progression: progression(rule),
    arithmetic: arithmetic(rule),
    'distribute-three': 'takes the same three values, in a new order in each row',
  }[rule.name];
  return `${rule.attribute[0].toUpperCase()}${rule.attribute.slice(1)} ${predicate}.`;
}
