"""A results folder as pandas tables. It needs no Java."""

from __future__ import annotations

import html
import io
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING

from poolsweep._session import Error, Location, is_uri, location

if TYPE_CHECKING:
    from pandas import DataFrame

_PARQUET = ("scenarios", "frontier", "summary", "paired", "matched", "loads", "regret", "overview")
_FILES = {
    **{name: f"{name}/part-0.parquet" for name in _PARQUET},
    "ranking": "export/ranking.csv",
    "standings": "standings.csv",
}


class Results(Mapping[str, "DataFrame"]):
    """A folder's tables by name, as they were when it was made. A notebook shows the report."""

    def __init__(
        self, folder: str, read: Callable[[str], bytes | None], runs: Callable[[], DataFrame]
    ) -> None:
        self.folder = folder
        self._read = read
        self._runs = runs
        self._files = {name: data for name, file in _FILES.items() if (data := read(file))}
        self._report = bytes(read("report.html") or b"").decode()
        if "summary" not in self._files:
            raise Error(f"{folder}: has no tables; is it a results folder whose sweep has ended?")

    def __getitem__(self, name: str) -> DataFrame:
        if name == "runs":
            return self._same_runs()
        if name not in self._files:
            raise KeyError(f"{name!r} is not among the tables {', '.join(self)}")
        return _table(name, self._files[name])

    def __iter__(self) -> Iterator[str]:
        return iter([*self._files, "runs"])

    def __len__(self) -> int:
        return len(self._files) + 1

    def __contains__(self, name: object) -> bool:
        return name == "runs" or name in self._files

    def __repr__(self) -> str:
        return f"<results in {self.folder}: {', '.join(self)}>"

    def _repr_html_(self) -> str:
        # A frame cannot open the file beside the report, so it is named instead.
        explorer = html.escape(f"{self.folder}/explore.html")
        page = html.escape(self._report.replace('<a href="explore.html">Explore</a>', explorer))
        return f'<iframe sandbox srcdoc="{page}" style="width:100%;height:45em;border:0"></iframe>'

    def _same_runs(self) -> DataFrame:
        """A run keeps its bits while its revision stays, so later runs need only be left out."""

        def by_scenario(data: bytes) -> DataFrame:
            return _table("summary", data).drop_duplicates("scenario_id").set_index("scenario_id")

        then = by_scenario(self._files["summary"])
        now = by_scenario(self._read(_FILES["summary"]) or self._files["summary"])
        runs = self._runs().drop_duplicates(["scenario_id", "run"]).sort_values("run")
        place = runs.groupby("scenario_id").cumcount()
        runs = runs[place < runs["scenario_id"].map(then["runs"]).fillna(0)]
        same = now["revision"].reindex(then.index).fillna(then["revision"]) == then["revision"]
        if len(runs) != then["runs"].sum() or not same.all():
            raise Error(f"{self.folder}: no longer has the runs of these tables; load it again")
        return runs.sort_values(["scenario_id", "run"], ignore_index=True)


def _table(name: str, data: bytes) -> DataFrame:
    import pandas

    if name in _PARQUET:
        return pandas.read_parquet(io.BytesIO(data))
    return pandas.read_csv(io.BytesIO(data), keep_default_na=False, na_values=[""])


def load(folder: Location) -> Results:
    """The results in a folder, by path or by a URI that PyArrow can read."""
    try:
        import pandas
        from pyarrow import fs
    except ImportError:
        raise Error("loading needs pandas and PyArrow: install poolsweep[local]") from None
    place = location(folder)
    store, root = fs.FileSystem.from_uri(place) if is_uri(place) else (fs.LocalFileSystem(), place)

    def read(name: str) -> bytes | None:
        try:
            with store.open_input_stream(f"{root}/{name}") as file:
                return bytes(file.read())
        except (FileNotFoundError, NotADirectoryError):
            return None

    return Results(place, read, lambda: pandas.read_parquet(f"{root}/runs", filesystem=store))
