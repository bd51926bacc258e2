import numpy as np
import pytest

from dynamics.frame.model import FIXED, FREE, Chevron, Fibre, FibreMember, Floor, HingedMember, Model, Node, Truss
from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions.motion import Motion


@pytest.fixture(scope="session")
def wave():
    """Six seconds of seeded noise with periods from 0.1 to 2 s, peaking at 500 gal."""
    rng, t = np.random.default_rng(3), np.arange(600) * 0.01
    a = sum(np.sin(2 * np.pi * f * t + rng.uniform(0, 7)) / f**0.5 for f in rng.uniform(0.5, 10, 60))
    a *= np.sin(np.pi * t / 6)
    return Motion("noise", 0.01, a * 5000 / np.abs(a).max())


@pytest.fixture(scope="session")
def concrete_frame():
    """Makes a three-storey, two-bay frame with every kind of member; `braced` lists the storeys with a K brace."""

    def make(kind=Kind.TAKEDA, braced=(0, 1), base=FIXED, **options):
        concrete, steel = Rule(Kind.CONCRETE, 21000, 21, 0.001), Rule(Kind.BILINEAR, 205000, 394, 0.01)
        fibres = [Fibre(y, 100 * 500, concrete) for y in range(-200, 201, 100)]
        fibres += [Fibre(y, 1200, steel) for y in (-200, 200)]
        nodes = [
            Node(6000 * j, 3000 * i, i - 1 if i else None, FREE if i else base, 3e5 + 5e4 * j)
            for i in range(4)
            for j in range(3)
        ]
        EI = 21000 * 350 * 600**3 / 12
        hinge = Rule(kind, EI, 2e8, 0.01, None if kind is Kind.ORIGIN_ORIENTED else 3e8)
        elements = [FibreMember(n, n + 3, tuple(fibres), Rule(kind, 1.8e9, 2.5e5, 0.001), (0, 175)) for n in range(9)]
        elements += [
            HingedMember(n, n + 1, 4e9, EI, (hinge, hinge), Rule(kind, 1.5e9, 9e4, 0.001), (100, 150))
            for n in (3, 4, 6, 7, 9, 10)
        ]
        for i in braced:
            post = Rule(Kind.BILINEAR, 205000 * 1000, 258 * 1000, 0.001)
            elements += [Truss(3 * i + j, 3 * i + j + 3, post, True) for j in (0, 1)]
            feet, apex = (3 * i + 3, 3 * i) if i == 0 else (3 * i, 3 * i + 3)  # a V, then inverted ones
            elements.append(Chevron(feet, feet + 1, apex, Rule(Kind.BILINEAR, 5e4, 3.6e5, 0.001), True))
        floors = tuple(Floor(3000, 1.05e6, ((3 * i + 3, 3 * i + 4),)) for i in range(3))
        return Model(tuple(nodes), tuple(elements), floors, **options)

    return make
