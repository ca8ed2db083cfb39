"""Solves the LP or MPS files on the command line as one program, with CVXPY and Clarabel, and prints its optimum."""

import gzip
import sys
import tempfile
from pathlib import Path

import cvxpy
import highspy
import numpy as np
from cvxpy.atoms.quad_form import quad_form
from scipy import sparse


def read(file: Path) -> highspy.HighsModel:
    if file.suffix == ".gz":  # Not every build of HiGHS has zlib.
        with tempfile.TemporaryDirectory() as folder:
            plain = Path(folder) / file.stem
            plain.write_bytes(gzip.decompress(file.read_bytes()))
            return read(plain)
    reader = highspy.Highs()
    reader.setOptionValue("output_flag", False)
    if reader.readModel(str(file)) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {file}.")
    return reader.getModel()


def main(files: list[str]) -> None:
    models = [read(Path(file)) for file in files]
    names = dict.fromkeys(name for model in models for name in model.lp_.col_names_)
    places = {name: place for place, name in enumerate(names)}
    x = cvxpy.Variable(len(places))

    terms, constraints = [], []
    for model in models:
        program, hessian = model.lp_, model.hessian_
        own = x[[places[name] for name in program.col_names_]]
        terms.append(np.array(program.col_cost_) @ own + program.offset_)
        if hessian.dim_:
            lower = sparse.csc_array((hessian.value_, hessian.index_, hessian.start_), (hessian.dim_, hessian.dim_))
            terms.append(quad_form(own, lower + sparse.tril(lower, -1).T, assume_PSD=True) / 2)
        entries = program.a_matrix_
        rows = sparse.csc_array((entries.value_, entries.index_, entries.start_), (program.num_row_, program.num_col_))
        for values, low, high in (
            (own, np.array(program.col_lower_), np.array(program.col_upper_)),
            (rows @ own, np.array(program.row_lower_), np.array(program.row_upper_)),
        ):
            equal, above, below = low == high, np.isfinite(low) & (low < high), np.isfinite(high) & (low < high)
            constraints += [values[equal] == low[equal]] if equal.any() else []
            constraints += [values[above] >= low[above]] if above.any() else []
            constraints += [values[below] <= high[below]] if below.any() else []
    print(cvxpy.Problem(cvxpy.Minimize(sum(terms)), constraints).solve(solver=cvxpy.CLARABEL))


if __name__ == "__main__":
    main(sys.argv[1:])
