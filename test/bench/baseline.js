// The workloads, command for command, in JavaScript that counts and checks nothing. usage: node baseline.js NAME SIZE

const FAR = 2n ** 63n - 1n;

function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

function swap(a, i, j) {
  const t = a[i];
  a[i] = a[j];
  a[j] = t;
}

function sort(a, low, high) {
  if (low >= high) return;
  const pivot = a[high];
  let i = low;
  for (let j = low; j < high; j++) if (a[j] < pivot) swap(a, i++, j);
  swap(a, i, high);
  sort(a, low, i - 1);
  sort(a, i + 1, high);
}

const work = {
  collatz(size) {
    let result = 0;
    for (let start = 1; start < size; start++) {
      let hops = 0;
      for (let n = start; n !== 1; hops++) n = n - Math.floor(n / 2) * 2 === 0 ? Math.floor(n / 2) : 3 * n + 1;
      if (hops > result) result = hops;
    }
    return result;
  },

  sort(size) {
    const a = new Float64Array(size);
    for (let i = 0, seed = 1; i < size; i++) {
      seed = (Math.imul(seed, 1103515245) + 12345) & 0x7fffffff;
      a[i] = seed >> 16;
    }
    for (let i = 1; i < size; i++) {
      const key = a[i];
      let j = i - 1;
      for (; j >= 0 && a[j] > key; j--) a[j + 1] = a[j];
      a[j + 1] = key;
    }
    return a[3000];
  },

  sieve(size) {
    const crossed = new Float64Array(size);
    let result = 0;
    for (let i = 2; i < size; i++) {
      if (crossed[i] !== 0) continue;
      result++;
      for (let j = i * i; j < size; j += i) crossed[j] = 1;
    }
    return result;
  },

  queue(size) {
    const [circle, out] = [new Float64Array(size + 1), new Float64Array(size)];
    let head = 0;
    let tail = 0;
    let gone = 0;
    for (let i = 1; i <= size; i++) circle[tail++] = i;
    while (head !== tail) {
      for (let i = 1; i < 7; i++) {
        circle[tail] = circle[head];
        tail = tail === size ? 0 : tail + 1;
        head = head === size ? 0 : head + 1;
      }
      out[gone++] = circle[head];
      head = head === size ? 0 : head + 1;
    }
    return out[gone - 1];
  },

  squares(size) {
    const result = BigInt64Array.of(2n);
    for (let i = 0; i < size; i++) {
      result[0] = BigInt.asIntN(64, result[0] * result[0] + BigInt(i | 0));
      result[0] = BigInt.asIntN(64, result[0] - (result[0] / 1000000007n) * 1000000007n);
    }
    return result[0];
  },

  paths(size) {
    const [dist, done] = [new Float64Array(size).fill(Number(FAR), 1), new Float64Array(size)];
    let result = 0;
    for (let rounds = 0; rounds < size; rounds++) {
      let best = Number(FAR);
      let u = 0;
      for (let i = 0; i < size; i++) {
        if (done[i] === 0 && dist[i] < best) {
          best = dist[i];
          u = i;
        }
      }
      done[u] = 1;
      result += best;
      for (let i = u + 1; i < size && i < u + 4; i++) {
        if (best + (i - u) * (i - u) + 5 < dist[i]) dist[i] = best + (i - u) * (i - u) + 5;
      }
    }
    return result;
  },

  hash(size) {
    const hash = BigInt64Array.of(1469598103934665603n);
    for (let i = 0; i < size; i++) hash[0] = BigInt.asIntN(64, hash[0] * 6364136223846793005n + BigInt(i | 0));
    return hash[0] >> 32n;
  },

  fib,

  quicksort(size) {
    const numbers = new Float64Array(size);
    for (let i = 0, seed = 1; i < size; i++) {
      seed = (seed * 48271) % 2147483647;
      numbers[i] = seed;
    }
    sort(numbers, 0, size - 1);
    return numbers[3000];
  },
};

const [name, size] = process.argv.slice(2);
// V8 makes its best code for a function that it has seen return.
for (let call = 0; call < 100; call++) work[name](name === "fib" ? 10 : 100);
console.log(`${work[name](Number(size))}`);
