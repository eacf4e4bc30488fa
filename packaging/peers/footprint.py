"""The CPU and memory of whole processes that play a stereo 48 kHz response on JACK, in 64-frame periods."""

import argparse
import time
from pathlib import Path
from statistics import median

from rig import ON_THE_CARD, WITNESS, Rig, cpu_seconds, jack_rig, megabytes

FROM_SECOND, TO_SECOND = 8, 20
DRAWING = ("JavaFX", "Quantum")
JCONVOLVER = """/convolver/new 2 2 64 1000000 0.5
/input/name 1 in_1 card:capture_1
/input/name 2 in_2 card:capture_2
/output/name 1 out_1 card:playback_1
/output/name 2 out_2 card:playback_2
/impulse/read 1 1 1 0 0 0 1 "{0}"
/impulse/read 2 2 1 0 0 0 2 "{0}"
"""


def command_for(name: str, rig: Rig, apse: str, impulse: Path) -> list[str]:
    if name == "a client that only copies":
        return [WITNESS, "copy"]
    if name == "jconvolver":
        (rig.home / "room.conf").write_text(JCONVOLVER.format(impulse))
        return ["jconvolver", str(rig.home / "room.conf")]
    if name == "apse live":
        return [apse, "live", *ON_THE_CARD, "--ir", str(impulse), "--raw", "--mix", "100"]
    rig.open_screen()
    return [apse, "--live", *ON_THE_CARD, "--ir", str(impulse)]


def measure(name: str, apse: str, impulse: Path) -> tuple[float, float, int]:
    """Its share of a core in per cent, the drawing threads' part of that, and its memory."""
    with jack_rig(64) as rig:
        rig.start([WITNESS])
        rig.await_port("card:pedals")
        pid = rig.start(command_for(name, rig, apse, impulse)).pid
        time.sleep(FROM_SECOND)
        before = cpu_seconds(pid)
        time.sleep(TO_SECOND - FROM_SECOND)
        shares = {
            thread: 100 * (seconds - before.get(thread, 0)) / (TO_SECOND - FROM_SECOND)
            for thread, seconds in cpu_seconds(pid).items()
        }
        rig.await_port("card:playback_1", links=1)
        drawing = sum(share for thread, share in shares.items() if thread.split()[1].startswith(DRAWING))
        return sum(shares.values()), drawing, megabytes(pid)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("apse", help="the launcher to measure")
    parser.add_argument("impulse", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    names = ["a client that only copies", "jconvolver", "apse live", "Apse with its window"]
    rounds = [[measure(name, options.apse, options.impulse.resolve()) for name in names] for _ in range(options.rounds)]
    rows = [[median(figures) for figures in zip(*runs)] for runs in zip(*rounds)]
    floor, peer = rows[0][0], rows[1][0]
    print("| process | CPU | above the copy, against jconvolver | of which drawing | memory |\n|---|---|---|---|---|")
    for name, (cpu, drawing, memory) in zip(names, rows):
        print(f"| {name} | {cpu:.2f}% | {(cpu - floor) / (peer - floor):.2f}x | {drawing:.2f}% | {memory:.0f} MB |")


if __name__ == "__main__":
    main()
