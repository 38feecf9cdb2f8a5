// Seeded choices for the writers of random programs.

export function chance(seed) {
  let bits = Math.imul(seed, 0x9e3779b1) | 1;
  const below = (count) => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return (bits >>> 4) % count;
  };
  return { below, pick: (items) => items[below(items.length)] };
}
