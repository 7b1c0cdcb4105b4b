"""Results as named columns."""
import csv
import io
import re
from typing import TYPE_CHECKING, Any, Mapping, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pandas

Column = NDArray[Any]

# A column's type is told from its cells. These names settle it where the cells may all be empty, or mislead.
_TIMES = {"time", "start", "end", "shadow_entry", "shadow_exit"}
_NAMES = {"station", "file", "law"}
_NUMBER_ENDINGS = ("_deg", "_s", "_m", "_mm", "_cycles", "_sigmas", "misfit", "misfit_nominal")
_TIME_TEXT = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+")


class Table(dict[str, Column]):
    """The columns of the command's CSV, as a dict of NumPy arrays. ``pandas.DataFrame`` takes it as it is.

    An unknown value is NaN, NaT or empty text. Columns of vectors, like ``quaternion``, are looked up in the same way, but
    are not among the keys, since a DataFrame cannot hold them.
    """

    def __init__(self, columns: Mapping[str, Column], vectors: Optional[Mapping[str, Column]] = None) -> None:
        super().__init__(columns)
        self.vectors = dict(vectors or {})

    def __missing__(self, name: str) -> Column:
        return self.vectors[name]

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or name in self.vectors

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default

    def to_pandas(self) -> "pandas.DataFrame":
        """A DataFrame that also has the vectors, a column for each component: quaternion_0 and so on."""
        import pandas

        components = {f"{name}_{i}": column for name, vector in self.vectors.items() for i, column in enumerate(vector.T)}
        return pandas.DataFrame({**self, **components})


def read_csv(text: str) -> Table:
    names, *rows = csv.reader(io.StringIO(text))
    columns = zip(*rows) if rows else [()] * len(names)
    return Table({name: _column(name, cells) for name, cells in zip(names, columns)})


def _column(name: str, cells: Sequence[str]) -> Column:
    if name in _NAMES:
        return np.array(cells, object)
    if name in _TIMES or (any(cells) and all(_TIME_TEXT.fullmatch(cell) for cell in cells if cell)):
        return np.array(cells, "datetime64[ns]")
    is_measure = name.endswith(_NUMBER_ENDINGS)
    if is_measure or any(cells):
        try:
            if not is_measure and all(cell.isdigit() for cell in cells):
                return np.array([int(cell) for cell in cells], np.int64)
            return np.array([float(cell or "nan") for cell in cells], np.float64)
        except ValueError:
            pass
    return np.array(cells, object)
