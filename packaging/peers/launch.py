"""The time from launch until the window is on the screen, for a user who has no settings yet."""

import argparse
import sys
import time
from statistics import median

from rig import jack_rig

PATIENCE_SECONDS = 60


def seconds_to_window(apse: str) -> float:
    with jack_rig(1024) as rig:
        rig.open_screen()
        time.sleep(1)
        start = time.monotonic()
        rig.start([apse])
        while not rig.ask("xdotool", "search", "--onlyvisible", "--name", "^Apse$"):
            if time.monotonic() - start > PATIENCE_SECONDS:
                sys.exit("no window came")
            time.sleep(0.05)
        return time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("apse", help="the launcher to measure")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    times = [seconds_to_window(options.apse) for _ in range(options.rounds)]
    print(f"median {median(times):.2f} s, from {min(times):.2f} to {max(times):.2f} s")


if __name__ == "__main__":
    main()
