import type { OwnPrimitives } from 'gssnn';

export default {
  // Moves as a knight does: one row down and two columns to the right.
  knight: {
    language: 'grid',
    type: 'T -> T',
    run(machine) {
      machine.goTo(machine.row + 1, machine.column + 2);
    },
  },
  // Makes one group of the regions on the grid's edge.
  border: {
    language: 'grid',
    type: 'T -> T',
    run(machine) {
      const { rows, columns } = machine;
      machine.group(() => {
        for (let row = 0; row < rows; row++) {
          for (let column = 0; column < columns; column++) {
            machine.goTo(row, column);
            if (row % (rows - 1) === 0 || column % (columns - 1) === 0) machine.pick();
          }
        }
      });
    },
  },
} satisfies OwnPrimitives;
