// The angle θ on a grid that best explains the hits of circuits whose chances are sin²(mθ).
// The grid is cut into blocks, and one is searched only if a bound says that it could win.

import { range } from "./numbers.js";

const { PI, sin, cos, log } = Math;
const GRID = 2 ** 14;
const BLOCK = 64;
const BLOCKS = GRID / BLOCK;
const ROUNDING = 1e-9;

const gridAngle = (i) => ((i + 0.5) * PI) / (2 * GRID);

// The logarithms of the chances of a hit and of a miss at each angle, and the two angles of each
// block at which a hit is least and most likely.
export function circuitTable(m) {
  const [hit, miss] = [sin, cos].map((f) => Float64Array.from(range(GRID), (i) => log(f(m * gridAngle(i)) ** 2)));
  const extremes = range(BLOCKS).map((block) => {
    const ordered = range(BLOCK).map((i) => block * BLOCK + i).sort((a, b) => hit[a] - hit[b]);
    return [ordered[0], ordered.at(-1)];
  });
  return { hit, miss, extremes };
}

// The most that an outcome scores in each block. Its score rises with the chance of a hit, up to the
// share of hits, and then falls.
function boundsOf({ hit, miss, extremes }, hits, misses) {
  const [share, rest] = [hits, misses].map((count) => log(count / (hits + misses)));
  const score = (i) => hits * hit[i] + misses * miss[i];
  const top = (hits && hits * share) + (misses && misses * rest);
  return Float64Array.from(extremes.map(([least, most]) =>
    ROUNDING + (hit[least] > share ? score(least) : hit[most] < share ? score(most) : top)));
}

// Gives a function from each circuit's hits to the best angle after one circuit, after two, and so on.
export function estimator(tables, shots) {
  const known = tables.map(() => []);
  const bounds = new Float64Array(BLOCKS);
  return (hits) => {
    bounds.fill(0);
    return tables.map((table, j) => {
      const first = tighten(bounds, (known[j][hits[j]] ??= boundsOf(table, hits[j], shots - hits[j])));
      return gridAngle(bestOf(tables, hits.slice(0, j + 1), shots, bounds, first));
    });
  };
}

// Adds to the bounds, and gives the block whose bound is then the highest.
function tighten(bounds, more) {
  let [first, highest] = [0, -Infinity];
  for (let block = 0; block < BLOCKS; block++) {
    bounds[block] += more[block];
    if (bounds[block] > highest) {
      first = block;
      highest = bounds[block];
    }
  }
  return first;
}

const sums = new Float64Array(BLOCK);

// The least of the angles with the highest sum of scores. Block `first` is tried before the others.
function bestOf(tables, outcomes, shots, bounds, first) {
  let [best, highest] = [0, -Infinity];
  for (let turn = 0; turn < BLOCKS; turn++) {
    const block = (first + turn) % BLOCKS;
    if (bounds[block] < highest) continue;
    const start = block * BLOCK;
    sums.fill(0);
    for (let j = 0; j < outcomes.length; j++) {
      const { hit, miss } = tables[j];
      const hits = outcomes[j];
      for (let i = 0; i < BLOCK; i++) sums[i] += hits * hit[start + i] + (shots - hits) * miss[start + i];
    }
    for (let i = 0; i < BLOCK; i++) {
      if (sums[i] > highest || (sums[i] === highest && start + i < best)) {
        best = start + i;
        highest = sums[i];
      }
    }
  }
  return best;
}
