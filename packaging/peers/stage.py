"""Plays a seeded show through the real window on JACK at 128 frames, and watches it from outside."""

import argparse
import json
import random
import subprocess
import sys
import threading
import time
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median
from typing import IO

from rig import ON_THE_CARD, RATE, ROOT, WITNESS, Rig, jack_rig, megabytes, peak_resident_megabytes

PERIOD = 128
PERIOD_US = 1e6 * PERIOD / RATE
TICK_US = 1000  # the witness sees a stall up to this long after it began
SETTLE_SECONDS = 15
STOPPED_SECONDS = 10
KNOBS = """mix decay_seconds pre_delay_ms size_percent low_cut_hz high_cut_hz width_percent bass_decay_percent
    treble_decay_percent motion_percent duck_percent flatten_percent""".split()
CONTROLS = [*KNOBS, "next", "previous", "freeze"]
FIRST_CONTROLLER = 70
HIGHEST_MIX = 80  # of 127: some dry sound has to come back, to show the round trip

Span = tuple[int, int]
Events = dict[str, list[Span]]


def write_files(home: Path, impulses: list[Path]) -> tuple[Path, int]:
    """Binds the controls, and makes a set list of the factory presets and of a preset for each response."""
    bindings = [{"control": name, "controller": FIRST_CONTROLLER + at} for at, name in enumerate(CONTROLS)]
    (home / "apse").mkdir()
    (home / "apse/settings.json").write_text(json.dumps({"format": "apse-settings", "version": 1, "midi": bindings}))
    songs = [{"name": file.stem, "factory": file.name} for file in sorted((ROOT / "impulses/presets").glob("*.json"))]
    for at, impulse in enumerate(impulses):
        preset = {"format": "apse-preset", "version": 1, "name": impulse.stem, "impulse": {"file": str(impulse)}}
        (home / f"{at}.json").write_text(json.dumps(preset))
        songs.append({"name": impulse.stem, "file": f"{at}.json"})
    random.Random(1).shuffle(songs)
    show = {"format": "apse-set-list", "version": 1, "name": "Show", "songs": songs}
    (home / "show.json").write_text(json.dumps(show))
    return home / "show.json", len(songs)


class Player:
    """Makes a move about every two seconds, by MIDI or with the mouse."""

    def __init__(self, rig: Rig, midi: IO[bytes], impulses: list[Path], songs: int) -> None:
        self.rig, self.midi, self.impulses, self.songs = rig, midi, impulses, songs
        self.random = random.Random(1)
        self.made: Counter[str] = Counter()

    def move(self) -> None:
        move = self.random.choices([self.turn, self.step, self.freeze, self.drop], [12, 6, 3, 1])[0]
        move()
        self.made[move.__name__] += 1
        time.sleep(self.random.uniform(0.5, 2.5))

    def send(self, control: str, value: int, seconds: float) -> None:
        self.midi.write(bytes([0xB0, FIRST_CONTROLLER + CONTROLS.index(control), value]))
        self.midi.flush()
        time.sleep(seconds)

    def turn(self) -> None:
        knob = self.random.choice(KNOBS)
        first, last = (self.random.randint(0, HIGHEST_MIX if knob == "mix" else 127) for _ in range(2))
        for value in range(first, last, 1 if last > first else -1):
            self.send(knob, value, 0.015)

    def step(self) -> None:
        control = "previous" if self.made["step"] // self.songs % 2 else "next"
        self.send(control, 127, 0.1)
        self.send(control, 0, 0)

    def freeze(self) -> None:
        self.send("freeze", 127, self.random.uniform(1, 4))
        self.send("freeze", 0, 0)

    def drop(self) -> None:
        settings = self.rig.home / "apse/settings.json"
        before = json.loads(settings.read_text()).get("sound")
        impulse = self.random.choice([one for one in self.impulses if one.name not in json.dumps(before, ensure_ascii=False)])
        hand = self.rig.start(["java", "-cp", str(ROOT / "target/peers"), "apse.ui.FileDragger", "900", "400", str(impulse)])
        for _ in range(100):
            time.sleep(0.1)
            sound = json.loads(settings.read_text()).get("sound")
            if sound != before and impulse.name in json.dumps(sound, ensure_ascii=False):
                self.made["drop that played"] += 1
                break
        hand.terminate()
        self.rig.ask("xdotool", "mouseup", "1")


def listen(lines: IO[bytes], events: Events) -> None:
    for line in lines:
        what, first, second = line.decode().split()
        events[what].append((int(first), int(second)))


def longest_stall_us(cycle: Span, stalls: list[Span]) -> int:
    """How much of a cycle the longest stall of the machine may have taken."""
    return max((max(0, min(cycle[1], end) - max(cycle[0], begin - TICK_US)) for begin, end in stalls), default=0)


def stalled_us(cycle: Span, stalls_of_core: list[Span]) -> int:
    """How much of a cycle one core was seen to stand still, over all its stalls."""
    return sum(max(0, min(cycle[1], end) - max(cycle[0], begin)) for begin, end in stalls_of_core)


def report(events: Events, memory: list[int], made: Counter[str]) -> dict[str, object]:
    cores = [list(spans) for what, spans in list(events.items()) if what.startswith("stall")]
    stalls = [stall for core in cores for stall in core]
    late = [cycle for cycle in events["slow"] if cycle[1] - cycle[0] > PERIOD_US]
    beyond_one = [cycle for cycle in late if cycle[1] - cycle[0] - longest_stall_us(cycle, stalls) > PERIOD_US]
    own = [cycle for cycle in beyond_one if all(cycle[1] - cycle[0] - stalled_us(cycle, core) > PERIOD_US for core in cores)]
    sixth = max(1, len(memory) // 6)
    return {
        "moves": made,
        "cycles_over_half_a_period": len(events["slow"]),
        "cycles_over_a_period": len(late),
        "of_those_not_explained_by_one_stall_us": [end - begin for begin, end in beyond_one],
        "nor_by_all_stalls_of_a_core_us": [end - begin for begin, end in own],
        "those_began_at_monotonic_us": [begin for begin, _ in own],
        "machine_stalls_over_a_period": sum(end - begin > PERIOD_US for begin, end in stalls),
        "silent_cycles": len(events["silent"]),
        "seconds_by_round_trip_frames": Counter(delay if delay >= 0 else "unclear" for delay, _ in events["delay"]),
        "median_memory_mb_by_sixth": [median(memory[at : at + sixth]) for at in range(0, len(memory) - sixth + 1, sixth)],
        "most_memory_mb": max(memory),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("apse", help="the launcher to measure")
    parser.add_argument("impulses", type=Path, nargs="+", help="responses to drop, and to add to the set list")
    parser.add_argument("--minutes", type=float, default=60)
    options = parser.parse_args()
    impulses = [impulse.resolve() for impulse in options.impulses]
    with jack_rig(PERIOD) as rig:
        rig.open_screen()
        show, songs = write_files(rig.home, impulses)
        witness = rig.start([WITNESS, "time"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=None)
        assert witness.stdin and witness.stdout
        events: Events = defaultdict(list)
        threading.Thread(target=listen, args=(witness.stdout, events), daemon=True).start()
        rig.await_port("after:in")
        apse = rig.start([options.apse, str(show), "--live", *ON_THE_CARD, "--midi-port", "card:pedals"], stderr=None)
        time.sleep(SETTLE_SECONDS)
        rig.await_port("apse:in_left", links=1)
        rig.ask("jack_connect", "apse:out_left", "after:in")
        time.sleep(2)
        events.clear()
        player = Player(rig, witness.stdin, impulses, songs)
        memory = []
        begin = time.monotonic()
        end = begin + 60 * options.minutes
        while time.monotonic() < end:
            player.move()
            memory.append(megabytes(apse.pid))
            if len(events["delay"]) < 0.9 * (time.monotonic() - begin) - STOPPED_SECONDS:
                said = list(dict.fromkeys((rig.home / "jack.log").read_text().splitlines()))[:30]
                print(f"the card stopped after {len(events['delay'])} s; JACK said:", *said, sep="\n", file=sys.stderr)
                break
        result = report(events, memory, player.made) | {"peak_resident_mb": peak_resident_megabytes(apse.pid)}
        print(json.dumps(result, indent=2))
        sys.exit(time.monotonic() < end)


if __name__ == "__main__":
    main()
