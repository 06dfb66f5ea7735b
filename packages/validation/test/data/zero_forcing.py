"""Zero-forcing beams by NumPy's pseudo-inverse: the figures of src/checks/beams.ts and docs/model.md.

A user is served from 80 m by a pair, with no noise, and with paired interferers at 150, 220 and 300 m."""
import numpy as np

rng = np.random.default_rng(1)
SLOTS = 200_000


def gaussian(*shape):
    return (rng.standard_normal(shape) + 1j * rng.standard_normal(shape)) / 2**0.5


def powers(n, k, users, served):
    """What each slot's user receives from a station that nulls `users` channels and has k beams."""
    channels = gaussian(SLOTS // 10, users, n)
    beams = np.linalg.pinv(channels)[..., :k]
    beams /= np.linalg.norm(beams, axis=1, keepdims=True)
    user = channels[:, :1] if served else gaussian(SLOTS // 10, 1, n)
    return (abs(user @ beams) ** 2).sum((1, 2))


for n, k in (3, 1), (4, 2), (10, 5), (20, 5):
    signal, *others = (np.concatenate([powers(n, k, 2 * k, i == 0) for _ in range(10)]) for i in range(4))
    rate = np.log2(1 + signal / sum((80 / d) ** 4 * power for d, power in zip((150, 220, 300), others)))
    print(f"N={n} K={k}: signal {signal.mean():.3f} var {signal.var():.3f}, interferer {np.mean(others):.3f} "
          f"var {np.var(others):.2f}, rate {rate.mean():.4f} se {rate.std() / SLOTS**0.5:.4f}")
