/** A bijection of 32-bit words with full avalanche (the MurmurHash3 finaliser). */
function mix(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** Folds a word into a 128-bit key. Each step is invertible, so distinct words give distinct keys. */
function absorb(key: Int32Array, word: number): void {
  let carry = word;
  for (let i = 0; i < 8; i++) {
    carry = mix((key[i & 3] + carry + 0x9e3779b9) | 0);
    key[i & 3] = carry;
  }
}

/**
 * A random stream that depends only on its key, never on a worker, a batch or the clock.
 * The generator is xoshiro128** (Blackman and Vigna, 2018).
 */
export class Random {
  private readonly key = new Int32Array(4);
  /** The generator's four words, for a kernel that goes on with the stream. */
  readonly state: Int32Array = new Int32Array(4);

  /** The stream of one purpose in one replicate, at its drop 0. `seed` is any safe integer. */
  constructor(seed: number, replicate: number, purpose: string) {
    absorb(this.key, seed | 0);
    absorb(this.key, Math.floor(seed / 2 ** 32) | 0);
    absorb(this.key, replicate);
    for (let i = 0; i < purpose.length; i++) absorb(this.key, purpose.charCodeAt(i));
    this.startDrop(0);
  }

  /** Moves to the start of a drop's stream, whatever was drawn before. */
  startDrop(drop: number): void {
    for (let i = 0; i < 4; i++) this.state[i] = this.key[i];
    absorb(this.state, drop);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const s0 = state[0];
    const s1 = state[1];
    const s2 = state[2] ^ s0;
    const s3 = state[3] ^ s1;
    state[0] = s0 ^ s3;
    state[1] = s1 ^ s2;
    state[2] = s2 ^ (s1 << 9);
    state[3] = (s3 << 11) | (s3 >>> 21);
    const scaled = Math.imul(s1, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Uniform on (0, 1), in 2^32 steps. */
  uniform(): number {
    // This is (bits + 2^31 + 1/2) / 2^32. The half step keeps 0 out, so its logarithm is finite.
    return (this.bits() + 2147483648.5) * 2.3283064365386963e-10;
  }

  /** Uniform on the integers 0 to `count` - 1. */
  below(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square < 1) return u * Math.sqrt((-2 * Math.log(square)) / square);
    }
  }
}
