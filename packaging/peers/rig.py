"""A private JACK dummy card with the witness on it, and a process as the kernel sees it."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WITNESS = str(ROOT / "target/peers/witness")
RATE = 48_000
ON_THE_CARD = ["--backend", "jack", "--input", "card", "--output", "card"]


class Rig:
    """Whatever is started here has an empty home, and ends with the rig."""

    def __init__(self, home: Path, running: ExitStack) -> None:
        self.home = home
        self.running = running
        folders = {f"XDG_{kind}_HOME": str(home) for kind in ("CONFIG", "DATA", "STATE")}
        jack = {"JACK_DEFAULT_SERVER": "apse-measure", "JACK_NO_AUDIO_RESERVATION": "1", "JACK_NO_START_SERVER": "1"}
        self.environment = os.environ | folders | jack

    def start(self, command: list[str], **streams: Any) -> subprocess.Popen[bytes]:
        quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen(command, env=self.environment, **(quiet | streams))
        self.running.callback(end, process)
        return process

    def ask(self, *command: str) -> str:
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def await_port(self, port: str, links: int = 0) -> None:
        for _ in range(600):
            if len(self.ask("jack_lsp", "-c", port).splitlines()) > links:
                return
            time.sleep(0.1)
        sys.exit(f"{port} never came into use")

    def open_screen(self) -> None:
        screen = self.start(["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24"], stdout=subprocess.PIPE)
        assert screen.stdout
        self.environment["DISPLAY"] = ":" + screen.stdout.readline().decode().strip()
        self.start(["openbox"])


def end(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()


@contextmanager
def jack_rig(period: int) -> Iterator[Rig]:
    with tempfile.TemporaryDirectory() as home, ExitStack() as running:
        rig = Rig(Path(home), running)
        log = running.enter_context((rig.home / "jack.log").open("w"))
        rig.start(f"jackd -n apse-measure -R -S -d dummy -r {RATE} -p {period}".split(), stdout=log, stderr=log)
        rig.await_port("system:capture_1")
        yield rig


def cpu_seconds(pid: int) -> dict[str, float]:
    """By thread, as its number and name."""
    seconds = {}
    for task in Path(f"/proc/{pid}/task").iterdir():
        try:
            name = f"{task.name} {(task / 'comm').read_text().strip()}"
            seconds[name] = int((task / "schedstat").read_text().split()[0]) / 1e9
        except OSError:
            continue  # The thread has just ended.
    return seconds


def peak_resident_megabytes(pid: int) -> int:
    """The kernel's high-water mark. It misses no moment, and counts shared pages in full."""
    return int(re.findall(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) // 1024


def megabytes(pid: int) -> int:
    """The proportional set size: a page that several processes use counts in part for each."""
    return int(re.findall(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[0]) // 1024
