"""ΔQi, the counts, and the generated layouts."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from diagnosis.building.grid import Direction
from diagnosis.messages.text import InputError
from diagnosis.standards.retrofit2001 import required
from retrofit.layouts.patterns import PATTERNS
from retrofit.layouts.site import Site
from retrofit.planning import plan
from taishin import api
from taishin.workbook.read import building_from_tables
from tests.retrofit.blocks import bay, block, tables


def by_strengths(Qu, F=1.0, structure="RC", **sheets):
    """One storey of 10,000 kN without geometry, so that φ = 1."""
    return building_from_tables(
        {
            "storeys": [{"storey": 1, "height": 3000, "weight": 10000, "structure": structure, "SD": 0.9, "T": 0.8}],
            "strengths": [
                {"storey": 1, "direction": "X", "member": "all", "type": "flexural_column", "Qu": Qu, "F": F}
            ],
            "brace_types": [{"storey": 1, "name": "B", "strength": 1000}],
            **sheets,
        }
    )


def test_the_papers_required_strengths_give_its_counts():
    dQ = [9274, 9296, 7945, 9234, 13282, 14095, 11839, 9323, 6501, 3259]
    counts = [required.n_brace(dQ=q, Q_brace=3561 if i < 4 else 2465, multiple=2) for i, q in enumerate(dQ)]
    assert counts == [4, 4, 4, 4, 6, 6, 6, 4, 4, 2]


def test_the_papers_building_without_geometry(shared):
    planned = plan(api.load(shared / "workbooks" / "table3-existing.xlsx"))
    for need, row in zip(planned.required, planned.existing.storeys, strict=True):
        # The paper's equation (1).
        assert need.dQ == pytest.approx(max(row.W / row.phi / row.F * (0.6 - row.Is), 0))
    assert [need.braces for need in planned.required] == [2, 2, 2, 2, 4, 6, 4, 4, 2, 2, 0]
    assert [case.name for case in planned.cases] == ["existing", "dispersed"]
    after = planned.case("dispersed")
    assert after.ok and after.panel_count == 30 and not after.panels
    assert [after.diagnosis.row(storey, "X").F for storey in ("4", "5")] == [1.27, 1.0]
    assert any("not placed" in notice.en for notice in planned.notices)


def test_required_strength_follows_the_changed_indices_and_weight():
    changes = [{"storey": 1, "SD": 1.0, "T": 0.95, "added_weight": -1000}]
    planned = plan(by_strengths(3000, storey_changes=changes, building={"target_Is": 0.7}))
    (need,) = planned.required
    assert need.dQ == pytest.approx(9000e3 * 0.7 / 0.95 - 3000e3)
    assert (need.braces, need.governs) == (4, "Is")
    assert planned.case("dispersed").diagnosis.weakest.Is == pytest.approx(7000 / 9000 * 0.95)


def test_the_strength_limit_can_govern_and_brittle_panels_are_counted_at_their_own_F():
    planned = plan(by_strengths(2000, F=3.0))
    (need,) = planned.required
    assert (need.F, need.governs) == (3.0, "CTU_SD")
    assert need.dQ == pytest.approx(10000e3 * 0.3 / 0.9 - 2000e3)
    # At F = 1 the columns hold 0.72 of their strength: 8,333 − 1,440 kN are missing.
    assert need.braces == 7 and planned.case("dispersed").ok


def test_the_engineer_may_set_F():
    building = by_strengths(3000, F=1.27, structure="SRC-open")
    typed = replace(building, storeys=(replace(building.storeys[0], retrofit_F=1.0),))
    assert plan(building).required[0].dQ == pytest.approx(10000e3 * 0.6 / 0.72 / 1.27 - 3000e3)
    assert plan(typed).required[0].dQ == pytest.approx(10000e3 * 0.6 / 0.72 - 0.72 * 3000e3)


def test_a_sound_building_needs_no_braces():
    planned = plan(block(weight=1200))
    assert [case.name for case in planned.cases] == ["existing"]
    assert planned.cases[0].ok and not planned.needs_braces
    assert {need.braces for need in planned.required} == {0}


def test_without_a_brace_type_the_strength_is_still_given():
    planned = plan(building_from_tables({k: v for k, v in tables(weight=4000).items() if k != "brace_types"}))
    assert planned.required[0].dQ > 0 and planned.required[0].braces is None
    assert any("brace_types" in notice.en for notice in planned.notices)


def test_level_1_is_refused():
    with pytest.raises(InputError, match="level 2 or 3"):
        plan(block(), 1)


def test_on_the_example_every_layout_reaches_the_target():
    planned = plan(api.example("apartment"), patterns=("stacked", "dispersed"))
    assert not planned.case("existing").ok
    for name in ("stacked", "dispersed"):
        case = planned.case(name)
        assert min(row.Is for row in case.diagnosis.rows) >= 0.6 and case.level3 and not case.why_not
        assert all(row.count % 2 == 0 for row in case.counts)
        sides = [{(p.bay.storey, p.bay.span) for p in case.panels if p.bay.frame == frame} for frame in ("Y0", "Y1")]
        assert sides[0] == sides[1]


def test_a_storey_that_cannot_pass_is_named():
    blocked = [{"storey": 2, "frame": "Y0-Y1", "bay": "X1-X5", "blocked": "yes"}]
    planned = plan(block(weight=4500, bays_sheet=blocked))
    for name in PATTERNS:
        case = planned.case(name)
        assert not case.ok and "2" in {row.storey for row in case.failing}
        assert any(
            text.en.startswith("Storey 2, direction X") and "8 of those are blocked" in text.en for text in case.why_not
        )


@pytest.mark.parametrize("seed", range(8))
def test_patterns_keep_their_rules_among_blocked_bays(seed):
    rng = random.Random(seed)
    every = [bay(storey, n, frame) for storey in range(1, 6) for n in range(1, 11) for frame in ("Y0", "Y1")]
    blocked = rng.sample(every, 10 * (seed % 2))
    rows = [{"storey": b.storey, "frame": b.frame, "bay": b.span, "blocked": "yes"} for b in blocked]
    site = Site(block(storeys=5, bays=10, bays_sheet=rows))
    counts = {str(storey): rng.randint(1, 4) for storey in range(1, 6)}
    for name, pattern in PATTERNS.items():
        bays = pattern(site, Direction.X, counts)
        assert len(set(bays)) == len(bays) and not set(bays) & set(blocked)
        on_another = [replace(b, storey=str(int(b.storey) - 1)) in bays for b in bays if b.storey != "1"]
        placed = Counter(b.storey for b in bays)
        if name == "stacked":
            assert all(on_another)
            assert all(placed[s] == max(n for above, n in counts.items() if above >= s) for s in counts)
        else:
            assert not any(on_another) and placed == counts
        ends = Counter((b.storey, b.frame, axis) for b in bays for axis in (b.start, b.end))
        assert max(ends.values()) == 1
        assert all(abs(2 * sum(b.frame == "Y0" for b in bays if b.storey == s) - placed[s]) <= 1 for s in counts)


def test_the_checkerboard_keeps_to_one_colour_and_the_diagonal_climbs():
    site, counts = Site(block(storeys=4, bays=9)), dict.fromkeys("1234", 4)

    def places(name):
        return {(int(b.storey), int(b.start[1:])) for b in PATTERNS[name](site, Direction.X, counts) if b.frame == "Y0"}

    assert all({(s - 1, n - 1), (s - 1, n + 1)} & places("dispersed") for s, n in places("dispersed") if s > 1)
    assert all((s - 1, (n - 2) % 9 + 1) in places("diagonal") for s, n in places("diagonal") if s > 1)
    assert sorted(n for s, n in places("stacked") if s == 1) == [3, 7]
