#!/usr/bin/env python3
"""Encodes the compressed test files in this folder. Needs numpy, soundfile, flac, lame, oggenc, ffmpeg and 7zz.

FLAC files hold the integers of CompressedFormatsTest.integer. Each lossy file has its reference beside it as
NAME.wav, decoded by libsndfile (Vorbis, ADPCM) or ffmpeg (the others).
"""
import os
import subprocess

import numpy as np
import soundfile

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def run(command, data):
    return subprocess.run(command.split(), input=data, stdout=subprocess.PIPE, check=True).stdout


def integers(frames, channels, depth):
    """One block for each way of coding: smooth, coarse, silent, noisy and periodic."""
    frame, channel = np.mgrid[:frames, :channels].astype(np.int64)
    noise = ((frame * frame * 7919 + channel * 104729) * 2654435761 & 0xFFFFFFFF) - 2**31
    wave = (np.abs(frame * 3 % 200 - 100) - 50) * 2**25 + (noise >> 7)
    buzz = (frame % 5 - 2) * 2**29 + (noise >> 12) * (1 - channel % 2)
    return np.choose(frame // 192, [wave, wave >> 26 << 26, 0, noise, buzz, wave]) >> (32 - depth)


def flac(name, channels, depth, options=""):
    width = 2 if depth <= 16 else 4
    samples = (integers(1000, channels, depth) << (8 * width - depth)).astype(f"<i{width}").tobytes()
    layout = np.array([0xFFFE, channels], "<u2").tobytes() + np.array([48000, 48000 * channels * width], "<u4").tobytes()
    layout += np.array([channels * width, 8 * width, 22, depth, 0, 0], "<u2").tobytes()
    layout += bytes.fromhex("0100000000001000800000aa00389b71")
    body = b"WAVEfmt " + len(layout).to_bytes(4, "little") + layout + b"data" + len(samples).to_bytes(4, "little") + samples
    wav = b"RIFF" + len(body).to_bytes(4, "little") + body
    run(f"flac -sf --lax -b 192 --no-padding --no-seektable --channel-map=none {options} -o {name}.flac -", wav)


def bursts(frames, channels):
    """A tone for each channel under clicks, which make an encoder switch block sizes."""
    frame = np.arange(frames)[:, None]
    noise = np.random.default_rng(1).uniform(-1, 1, (frames, channels))
    wave = 0.2 * np.sin(frame * 0.01 * (channels - np.arange(channels))) + 0.5 * noise * np.exp(-((frame + 1500) % 4000) / 60)
    return (wave * 32767).astype("<i2").tobytes()


def vorbis(name, frames, order):
    raw = f"-f s16le -ar 48000 -ac {len(order)} -i -"
    run(f"ffmpeg -v error -y {raw} -c:a libvorbis -q:a 2 -page_duration 30000 -fflags +bitexact {name}.ogg", bursts(frames, len(order)))
    soundfile.write(f"{name}.ogg.wav", soundfile.read(f"{name}.ogg")[0][:, order], 48000, "PCM_24")


def mp3(name, frames, channels, options):
    run(f"lame --quiet -r {options} - {name}.mp3", bursts(frames, channels))
    run(f"ffmpeg -v error -y -i {name}.mp3 -c:a pcm_s24le -fflags +bitexact {name}.mp3.wav", b"")


def encode(name, frames, channels, options):
    run(f"ffmpeg -v error -y -f s16le -ar 48000 -ac {channels} -i - {options} -fflags +bitexact {name}", bursts(frames, channels))


def phone(name, frames, channels, options, decoder=""):
    """The reference is cut to the length that went in, as some versions of ffmpeg play the padding."""
    encode(name, frames, channels, options)
    run(f"ffmpeg -v error -y {decoder} -i {name} -af atrim=end_sample={frames} -c:a pcm_s24le -fflags +bitexact {name}.wav", b"")


def adpcm(name, channels, subtype):
    soundfile.write(name, np.frombuffer(bursts(2800, channels), "<i2").reshape(-1, channels), 8000, subtype, format="WAV")
    soundfile.write(f"{name}.wav", soundfile.read(name, dtype="int16")[0], 8000, "PCM_16")


def deflate64():
    run("7zz a -tzip -mm=Deflate64 -mtc=off deflate64.zip stereo.ima.wav", b"")
    run("7zz a -tzip -mm=PPMd -mtc=off -simanual.txt deflate64.zip", b"text " * 999)


flac("8-bit-1", 1, 8)
flac("12-bit-2", 2, 12, "-l 0")
flac("16-bit-2", 2, 16, "-8")
flac("20-bit-3", 3, 20)
flac("24-bit-8", 8, 24, "-l 32 -q 15")
flac("32-bit-2", 2, 32, "-8")
vorbis("stereo", 7000, [0, 1])
vorbis("surround", 3000, [0, 2, 1, 5, 3, 4])
mp3("stereo", 7000, 2, "-s 44.1 -V 4")
mp3("untagged-mono", 4000, 1, "-s 22.05 -m m -t -b 48")
phone("stereo.m4a", 7000, 2, "-c:a aac -b:a 96k -movflags +faststart")
phone("video.mov", 5000, 1, "-f lavfi -i color=s=16x16:d=0.12 -c:v mpeg4 -c:a aac -b:a 48k")
phone("surround.m4a", 3000, 6, "-c:a aac -b:a 256k")
phone("finest.m4a", 7000, 1, "-c:a aac -q:a 100")  # Reaches the largest value that AAC can store.
phone("stereo.opus", 7000, 2, "-c:a libopus -b:a 64k -page_duration 30000", "-c:a libopus -request_sample_fmt flt")
phone("surround.opus", 3000, 6, "-c:a libopus -b:a 192k", "-c:a libopus -request_sample_fmt flt")
encode("lossless.m4a", 500, 2, "-c:a alac")
run("ffmpeg -v error -y -i lossless.m4a -fflags +bitexact lossless.m4a.wav", b"")
adpcm("stereo.ima", 2, "IMA_ADPCM")
adpcm("mono.ima", 1, "IMA_ADPCM")
adpcm("stereo.adpcm", 2, "MS_ADPCM")
deflate64()
