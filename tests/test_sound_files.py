"""Sound from phones and recorders, made by ffmpeg and libsndfile."""

import os
import shutil
import subprocess

import numpy as np
import pytest
import soundfile
from support import cli_jar, need, run, soomp
from test_formats import convert_all

RATE = 48_000
LENGTH = 24_000


def tones(channels):
    """A tone of its own in each channel, the last one low enough for a subwoofer."""
    hertz = 60 + 170 * np.arange(channels)[::-1]
    return 0.4 * np.sin(2 * np.pi * hertz * np.arange(LENGTH)[:, None] / RATE)


@pytest.fixture
def encode(tmp_path):
    need(shutil.which("ffmpeg") is not None, "ffmpeg")

    def encode(name, *options, channels=2, subtype="PCM_16"):
        soundfile.write(tmp_path / "source.wav", tones(channels), RATE, subtype)
        run("ffmpeg", "-v", "error", "-i", tmp_path / "source.wav", *options, tmp_path / name)
        return tmp_path / name

    return encode


def without_ffmpeg(*arguments, cwd):
    java = shutil.which("java")
    return run(java, "-jar", cli_jar(), *arguments, cwd=cwd, env={"PATH": os.devnull}, check=False)


def test_sound_is_read_whatever_its_container_and_name(encode, tmp_path):
    whole = [
        encode("memo.m4a"),
        encode("note.opus"),
        encode("opus.ogg", "-c:a", "libopus"),
        encode("flac.ogg", "-c:a", "flac"),
        encode("m4a.wav", "-f", "ipod"),
        encode("-i http:a b;$(c)%d'.m4a"),
    ]
    padded = [
        encode("clip.webm"),
        encode("mp3.wav", "-c:a", "libmp3lame"),
        encode("adpcm.wav", "-c:a", "adpcm_ms"),
        encode("aac.mp3", "-f", "adts", "-write_id3v2", 1),
        encode("rare.ac3"),
    ]
    pairs = [(file, tmp_path / f"{n}.wav") for n, file in enumerate(whole + padded)]
    convert_all(tmp_path, pairs)
    for file, copy in pairs:
        sound, rate = soundfile.read(copy)
        assert rate == RATE
        assert 0 <= len(sound) - LENGTH <= (0 if file in whole else 4096), file
        peaks = np.abs(np.fft.rfft(sound, RATE, axis=0)).argmax(axis=0)
        assert list(peaks) == [230, 60], file
        if file in whole:
            assert np.std(sound - tones(2)) < 0.03, file


def test_lossless_sound_through_ffmpeg_keeps_its_24_bits(encode, tmp_path):
    soomp("convert", encode("a.m4a", "-c:a", "alac", subtype="PCM_24"), "-o", tmp_path / "a.wav")
    assert np.array_equal(*(soundfile.read(tmp_path / name)[0] for name in ("a.wav", "source.wav")))


@pytest.mark.parametrize(
    ("name", "kind"), [("a.m4a", "M4A"), ("a.opus", "Opus"), ("a.webm", "WebM")]
)
def test_without_ffmpeg_the_error_has_the_format_and_a_command(encode, name, kind, tmp_path):
    encode(name).rename(tmp_path / "-it's a:file")
    done = without_ffmpeg("convert", "./-it's a:file", "-o", "a.wav", cwd=tmp_path)
    assert done.returncode == 1
    assert kind in done.stderr
    run("sh", "-c", done.stderr[done.stderr.index("ffmpeg -i") :], cwd=tmp_path)
    assert without_ffmpeg("convert", "converted.flac", "-o", "a.wav", cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("channels", [3, 6, 8])
def test_surround_vorbis_is_what_libvorbis_decodes(encode, channels, tmp_path):
    theirs, _ = soundfile.read(encode("a.ogg", "-c:a", "libvorbis", channels=channels))
    assert without_ffmpeg("convert", "a.ogg", "-o", "a.wav", cwd=tmp_path).returncode == 0
    assert np.abs(soundfile.read(tmp_path / "a.wav")[0] - theirs).max() < 2**-15


def test_flac_of_unknown_length_is_exact(encode, tmp_path):
    source = encode("a.wav")
    piped = ["ffmpeg", "-v", "error", "-i", source, "-f", "flac", "-"]
    (tmp_path / "a.flac").write_bytes(subprocess.check_output(piped, stdin=subprocess.DEVNULL))
    assert without_ffmpeg("convert", "a.flac", "-o", "b.wav", cwd=tmp_path).returncode == 0
    assert np.array_equal(soundfile.read(tmp_path / "b.wav")[0], soundfile.read(source)[0])


def test_flac_that_is_larger_than_the_heap_streams(tmp_path):
    sound = np.tile((tones(2) * 32768).astype(np.int16), (700, 1))
    soundfile.write(tmp_path / "a.flac", sound, RATE)
    soomp("convert", "a.flac", "-o", "a.wav", cwd=tmp_path, env={"SOOMP_JAVA_OPTS": "-Xmx96m"})
    assert np.array_equal(soundfile.read(tmp_path / "a.wav", dtype="int16")[0], sound)
