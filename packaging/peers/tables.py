"""Runs `apse bench` and the peers' driver in turns, and prints Markdown tables."""

import argparse
import json
import math
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PEERS = ["zita-convolver", "JUCE"]
PEER_JOBS = [(1, 64), (10, 64), (30, 64), (10, 256)]  # seconds of response, frames per block
WIDTHS = ["", "-XX:UseAVX=2", "-XX:MaxVectorSize=16", "-XX:-UseFMA"]
SMALL_HEAP = "-Xmx160m"  # ZGC counts whole pages as used, and in a large heap a page is 32 MB
COLOURS = {"Apse": "#009e73", "zita-convolver": "#777777", "JUCE": "#bbbbbb"}

Report = dict[str, Any]
Run = Callable[[], Report]


def report_of(command: list[str], java_options: str = "") -> Report:
    options = f"{os.environ.get('APSE_JAVA_OPTIONS', '')} {java_options}"
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "APSE_JAVA_OPTIONS": options})
    if done.returncode != 0:
        sys.exit(done.stderr.strip() or f"{command[0]} failed with exit code {done.returncode}")
    return json.loads(done.stdout)


def apse(seconds: int, options: str = "", java_options: str = "") -> Run:
    bench = f"bench --json --engine non-uniform --seconds 1 --ir-seconds {seconds} {options}"
    return lambda: report_of([str(ROOT / "packaging/apse"), *bench.split()], java_options)


def peers(seconds: int, block: int) -> Run:
    return lambda: report_of([str(ROOT / "target/peers/peers"), str(seconds), str(block)])


def in_turns(runs: list[Run], rounds: int) -> list[list[Report]]:
    """Each run's reports. Taking turns spreads a busy spell of the machine over all of them."""
    reports: list[list[Report]] = [[] for _ in runs]
    for done in range(rounds * len(runs)):
        if sys.stderr.isatty():
            print(f"\rMeasuring {done + 1} of {rounds * len(runs)}", end="\r", file=sys.stderr)
        reports[done % len(runs)].append(runs[done % len(runs)]())
    if sys.stderr.isatty():
        print("\033[K", end="", file=sys.stderr)
    return reports


def cpu(reports: list[Report]) -> float:
    """The lowest, for Apse and peers alike: other load on the machine only ever adds time."""
    return min(report["cpu_percent"] for report in reports)


def middle(reports: list[Report], key: str) -> float:
    return median(report[key] for report in reports)


def print_table(header: list[str], rows: list[list[str]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def against_peers(arguments: argparse.Namespace) -> None:
    runs = [run for seconds, block in PEER_JOBS for run in (apse(seconds, f"--block {block}"), peers(seconds, block))]
    reports = in_turns(runs, arguments.rounds)
    costs: dict[str, dict[str, float]] = {}
    rows = []
    for (seconds, block), ours, theirs in zip(PEER_JOBS, reports[0::2], reports[1::2]):
        job = f"{seconds} s, {block} frames"
        cost = costs[job] = {"Apse": cpu(ours)} | {peer: cpu([r[peer] for r in theirs]) for peer in PEERS}
        ratio = cost["Apse"] / min(cost[peer] for peer in PEERS)
        rows.append([job, *(f"{percent:.2f}%" for percent in cost.values()), f"{ratio:.2f}x"])
    print_table(["response, block", "Apse", *PEERS, "Apse against the better"], rows)
    if arguments.chart:
        arguments.chart.write_text(chart(costs))


def under_strain(arguments: argparse.Namespace) -> None:
    true_stereo = "--layout true-stereo"
    runs = [apse(10), apse(10, true_stereo), apse(10, "--signal silence"), apse(10, "--signal denormal")]
    runs += [apse(60), apse(100), apse(30, true_stereo, SMALL_HEAP)]
    reports = in_turns(runs, arguments.rounds)
    plain, crossed, silence, denormal, minute, longest, heavy = reports
    everything = [report for run in reports for report in run]

    def slow_block(run: list[Report]) -> str:
        micros = middle(run, "p999_block_us")
        return f"{micros:.0f} us, {100 * micros / run[0]['block_period_us']:.1f}% of the period"

    def against_plain(run: list[Report]) -> str:
        return f"{cpu(run) / cpu(plain):.2f}x"

    print_table(
        ["64-frame blocks; 10 s stereo unless stated", "figure"],
        [
            ["99.9th-percentile block", slow_block(plain)],
            ["the same, 60 s response", slow_block(minute)],
            ["true stereo against stereo", against_plain(crossed)],
            ["100 s response against 10 s", against_plain(longest)],
            ["silence after a burst against noise", against_plain(silence)],
            ["a response that decays into denormals against noise", against_plain(denormal)],
            ["heap in use, 30 s true stereo", f"{middle(heavy, 'heap_mb'):.0f} MB"],
            ["building the first engine", f"{middle(plain, 'build_ms'):.0f} ms"],
            ["largest error in these runs", f"{max(r['error_db'] for r in everything):.0f} dB"],
            ["most allocated while playing", f"{max(r['allocated_bytes'] for r in everything)} bytes"],
        ],
    )


def at_each_width(arguments: argparse.Namespace) -> None:
    reports = in_turns([apse(10, java_options=flag) for flag in WIDTHS], arguments.rounds)
    print_table(
        ["kernels", "JVM flag", f"CPU, Java {reports[0][0]['java']}", "99.9th-percentile block"],
        [
            [run[0]["kernel"], flag and f"`{flag}`", f"{cpu(run):.2f}%", f"{middle(run, 'p999_block_us'):.0f} us"]
            for flag, run in zip(WIDTHS, reports)
        ],
    )


def chart(costs: dict[str, dict[str, float]]) -> str:
    left, bar_height, longest_bar = 140, 20, 440
    scale = longest_bar / math.ceil(max(max(cost.values()) for cost in costs.values()))
    shapes = ["<rect width='100%' height='100%' fill='white'/>", f"<text x='{left}' y='24'>CPU, % of one core</text>"]
    y = 40
    for job, cost in costs.items():
        shapes.append(f"<text x='{left - 12}' y='{y + 34}' text-anchor='end'>{job}</text>")
        for name, percent in cost.items():
            width = round(scale * percent)
            shapes.append(f"<rect x='{left}' y='{y}' width='{width}' height='{bar_height - 3}' fill='{COLOURS[name]}'/>")
            shapes.append(f"<text x='{left + width + 8}' y='{y + 13}'>{percent:.2f} {name}</text>")
            y += bar_height
        y += bar_height
    style = "font-family='sans-serif' font-size='13' fill='#222'"
    return "\n".join([f"<svg xmlns='http://www.w3.org/2000/svg' width='740' height='{y}' {style}>", *shapes, "</svg>\n"])


def main() -> None:
    tables = {"peers": against_peers, "strain": under_strain, "widths": at_each_width}
    parser = argparse.ArgumentParser(prog="compare", description=__doc__)
    parser.add_argument("--only", choices=tables, help="print this table alone")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each measurement (default: 3)")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="save the comparison with the peers as SVG")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if arguments.chart and not arguments.chart.parent.is_dir():
        parser.error(f"{arguments.chart}: its folder does not exist")
    for name, table in tables.items():
        if arguments.only in (None, name):
            table(arguments)


if __name__ == "__main__":
    main()
