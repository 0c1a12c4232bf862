import type { OwnPrimitives } from 'gssnn';

export default {
  // Moves to the object that is furthest from this one.
  furthest: {
    language: 'objects',
    type: 'T -> T',
    run(machine) {
      const { count, object } = machine;
      const distances = Array.from({ length: count }, (_, other) =>
        machine.distance('place', object, other),
      );
      machine.goTo(distances.indexOf(Math.max(...distances)));
    },
  },
} satisfies OwnPrimitives;
