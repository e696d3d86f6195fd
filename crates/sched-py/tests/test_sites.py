"""The keywords of `matrix` that block cells, size them and ask for several sites."""

import numpy as np
import pytest
import sched_exact as sx

HEIGHTS = [[(row * col * 7) % 5 + row / 2 for col in range(9)] for row in range(8)]
AS_CSV = "".join(",".join(map(str, row)) + "\n" for row in HEIGHTS)


@pytest.mark.parametrize("form", [list, np.array, lambda rows: np.array(rows, np.float32)])
@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"step": 2, "max_distinct": 2}, "--step 2 --max-distinct 2"),
        ({"block_above": 6, "block_below": 0.5}, "--block-above 6 --block-below 0.5"),
        ({"only": {0, 2.5, 3}}, "--only 0,2.5,3"),
        ({"only": np.array([0.5, 2.5])}, "--only 0.5,2.5"),
        ({"only": 2.5}, "--only 2.5"),
        ({"max_slope": "9%", "cell_size": 10}, "--max-slope 9% --cell-size 10m"),
        ({"max_slope": "45deg", "cell_size": "80cm"}, "--max-slope 45deg --cell-size 0.8"),
        (
            {"max_slope": "9%", "cell_size": 3, "height_unit": "ft"},
            "--max-slope 9% --cell-size 3m --height-unit ft",
        ),
        ({"cell_size": 0.1, "max_cols": "0.3m", "max_range": 9}, "--max-cols 3"),
        ({"max_range": 3, "sites": 3}, "--max-range 3 --sites 3"),
    ],
)
def test_the_command_agrees(command, form, keywords, flags):
    [expected] = command(["matrix", "-", "--json", *flags.split()], AS_CSV)
    site = sx.matrix(form(HEIGHTS), **keywords)
    assert site.area < 8 * 9
    found = [[one.value, list(one.rows), list(one.cols)] for one in (site, *(site.sites or ()))]
    listed = [expected, *expected.get("sites", ())]
    assert found == [[one["value"], one["rows"], one["cols"]] for one in listed]


def test_a_cell_that_is_not_free_still_gives_its_neighbours_a_slope():
    free = np.ones((3, 6), bool)
    free[1, 1] = False
    site = sx.matrix(np.zeros((3, 6)), free=free, max_slope="0%", cell_size=1)
    assert (site.rows, site.cols) == ((1, 2), (2, 5))


def test_a_mask_alone_takes_sizes_and_sites():
    site = sx.matrix(free=[[1, 1, 0, 1, 1, 1]], cell_size="5cm", min_cols="10cm", sites=2)
    assert [one.cols for one in site.sites] == [(3, 6), (0, 2)]
    with pytest.warns(sx.DataWarning):
        assert len(sx.matrix(free=[[1]], sites=2).sites) == 1


def test_solve_takes_the_fields_with_arrays():
    problem = {"problem": "matrix", "heights": np.array([[1, 9, 2]]), "block_above": 5}
    assert sx.solve(problem | {"utilities": np.array([[1, 9, 2]])})["cols"] == [2, 3]


@pytest.mark.parametrize(
    ("keywords", "error", "named"),
    [
        ({"max_slope": 5, "cell_size": 1}, TypeError, "max_slope"),
        ({"max_slope": "5", "cell_size": 1}, ValueError, "max_slope"),
        ({"height_unit": "yd"}, ValueError, "height_unit"),
        ({"height_unit": 1}, TypeError, "height_unit"),
        ({"max_slope": "5%"}, ValueError, "cell_size"),
        ({"min_rows": "2m"}, ValueError, "cell_size"),
        ({"cell_size": 0}, ValueError, "cell_size"),
        ({"only": []}, ValueError, "only"),
        ({"only": "1,3"}, TypeError, "only"),
        ({"only": [99]}, sx.Infeasible, "only"),
        ({"heights": None, "free": [[1]], "only": [1]}, TypeError, "only"),
    ],
)
def test_errors_name_their_keyword(keywords, error, named):
    with pytest.raises(error, match=named):
        sx.matrix(**({"heights": HEIGHTS} | keywords))
