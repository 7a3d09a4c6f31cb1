"""Plays runs step by step in a JVM of its own, with the method in this process."""

from __future__ import annotations

import contextlib
import json
import operator
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

from poolsweep._function import as_files
from poolsweep._home import launcher
from poolsweep._program import Request, Result, answer_line, seed_globals
from poolsweep._session import Error, Job, Plugin, job_path, job_text, overrides


class Simulator:
    """The lab of one scenario. Run number n has the patients and the noise of a sweep's run n.

    You are the selector `name`, or the decoder if the job gives it that name. Before each request
    is returned, `random` and NumPy's global generator are seeded as they are for a program.
    """

    def __init__(
        self,
        job: Job = "{}",
        *,
        wants: Iterable[str] = (),
        name: str = "mine",
        sets: Mapping[str, Any] | None = None,
        plugins: Iterable[Plugin] = (),
    ) -> None:
        command, environment = launcher()
        text = job_text(job)
        command += ["simulate", f"--name={name}"]
        command += [f"--wants={each}" for each in ([wants] if isinstance(wants, str) else wants)]
        command += [f"--set={each}" for each in overrides(sets)]
        self._request: Request | None = None
        self._end: dict[str, Any] | None = None
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - It lasts until close().
        with as_files(plugins) as files:
            command += [f"--plugin={file}" for file in files]
            command += ["--", job_path(job)] if text is None else ["--text", "<job>"]
            # In a session of its own, it outlives a Ctrl-C at a breakpoint.
            self._jvm = subprocess.Popen(
                command,
                env=environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
            )
            self._awaited = 1
            self._exchange("" if text is None else json.dumps(text) + "\n", answers=0)

    def reset(self, run: int = 1) -> Request | None:
        """Starts a run, and returns its first request. Runs are numbered from 1."""
        if not 1 <= operator.index(run) < 2**63:
            raise Error(f"runs are numbered from 1, so there is no run {run}")
        return self._take(self._exchange(f'{{"reset":{operator.index(run)}}}\n'))

    def step(self, answer: Any) -> Request | None:
        """Answers with pools, or as a decoder with probabilities. Returns None at the run's end."""
        if self._request is None:
            raise Error("no run is under way; call reset()")
        return self._take(self._exchange(answer_line(self._request, answer)))

    @property
    def truth(self) -> list[bool]:
        """Who was infected."""
        return list(self._ended("truth"))

    @property
    def marginal(self) -> list[float]:
        """Each person's probability of infection after the last cycle."""
        return list(self._ended("marginal"))

    @property
    def results(self) -> list[Result]:
        """All the run's results, in order."""
        return [Result(r["pool"], r["positive"], r.get("ct")) for r in self._ended("results")]

    @property
    def weight(self) -> float:
        """1, or the run's weight under enriched sampling."""
        return float(self._ended("weight"))

    def close(self) -> None:
        with contextlib.suppress(ValueError):
            self._jvm.communicate()
        self._errors.close()

    def __enter__(self) -> Simulator:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ended(self, field: str) -> Any:
        if self._end is None:
            raise Error(f"the {field} is known once a run has ended")
        return self._end[field]

    def _take(self, message: dict[str, Any]) -> Request | None:
        if "error" in message:
            raise Error(message["error"])
        self._end = message.get("end")
        self._request = None if "end" in message else Request(message)
        if self._request is not None:
            seed_globals(self._request.seed)
        return self._request

    def _exchange(self, line: str, answers: int = 1) -> dict[str, Any]:
        """Passes over the answers that an interrupted call has left unread."""
        source, sink = self._jvm.stdout, self._jvm.stdin
        assert source is not None and sink is not None
        if sink.closed:
            raise Error("this simulator is closed")
        with contextlib.suppress(BrokenPipeError):
            sink.write(line.encode())
            sink.flush()
        self._awaited += answers
        while self._awaited > 0:
            reply = source.readline()
            if not reply:
                raise Error(self._last_words())
            self._awaited -= reply.startswith(b"{")
        message: dict[str, Any] = json.loads(reply)
        return message

    def _last_words(self) -> str:
        self._jvm.wait()
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").splitlines()
        self.close()
        said = [line for line in lines if not line.startswith("WARNING: Using incubator")]
        return "\n".join(said).removeprefix("poolsweep: ") or "the simulator has ended"
