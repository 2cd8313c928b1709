"""`umbral key` on a photograph, a folder of frames and a video."""

import itertools
import sys
from fractions import Fraction

import av
import numpy as np
import pytest
from PIL import Image

import umbral
from umbral.cli import main

Y, X = np.indices((72, 96))
DISC = np.clip((22 - np.hypot(Y - 40, X - 48)) / 2, 0, 1)[..., None]
RED, BLUE = (200, 50, 40), (30, 60, 220)
TIMES = [0, 40, 80, 200, 240, 400]  # Milliseconds: a phone's frames come unevenly.


def shot(seed=0):
    noise = np.random.RandomState(seed).normal(0, 2, (72, 96, 3))
    return (DISC * RED + (1 - DISC) * (40, 180, 60) + noise).round().astype(np.uint8)


def key(*arguments):
    main(["key", *arguments, "--background", "sky.png"])


def assert_keyed(rgb):
    assert np.abs(np.median(rgb[:8], axis=(0, 1)) - BLUE).max() <= 4
    assert np.abs(rgb[len(rgb) // 2, rgb.shape[1] // 2] - np.array(RED)).max() <= 10


def film(name, sound="aac", rotation=0):
    with av.open(name, "w") as file:
        video = file.add_stream("libx264", 25, width=96, height=72, options={"crf": "10"})
        video.codec_context.time_base = Fraction(1, 1000)
        video.set_display_rotation(rotation)
        audio = file.add_stream(sound, 44100, layout="mono")
        for time in TIMES:
            frame = av.VideoFrame.from_ndarray(shot(time), format="rgb24")
            frame.pts, frame.time_base = time, Fraction(1, 1000)
            file.mux(video.encode(frame))
        tone = np.sin(2 * np.pi * 440 * np.arange(22050) / 44100).astype("f4")[None] / 2
        samples = av.AudioFrame.from_ndarray(tone, format="flt", layout="mono")
        samples.sample_rate, samples.pts = 44100, 0
        file.mux([*audio.encode(samples), *audio.encode(), *video.encode()])


def watch(name):
    with av.open(name) as file:
        return [(frame.time, frame.to_ndarray(format="rgb24")) for frame in file.decode(video=0)]


def files(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.new("RGB", (30, 20), BLUE).save("sky.png")
    Image.fromarray(shot()).save("me.png")
    (tmp_path / "frames").mkdir()
    Image.new("RGB", (96, 72)).save("frames/8.png")  # A black title card has no screen.
    for number in (9, 10, 11):
        Image.fromarray(shot(number)).save(f"frames/{number}.png")


def test_a_photograph_gets_the_librarys_result():
    key("me.png", "--out", "new.png")
    expected = 255 * umbral.composite(umbral.chroma_key(shot()), BLUE)
    assert np.abs(np.asarray(Image.open("new.png")) - expected).max() <= 0.51
    Image.fromarray(X > 48).save("right.png")
    main(["key", "me.png", "--drop", "right.png", "--out", "clear.png"])
    assert np.asarray(Image.open("clear.png"))[40, [5, 40, 55], 3].tolist() == [0, 255, 0]


def test_a_still_subject_does_not_flicker():
    Image.fromarray(shot()).save("frames/9.jpg")
    main(["key", "frames", "--out", "new"])
    alphas = [np.asarray(Image.open(f"new/{n}.png.png"))[..., 3] / 255 for n in (8, 9, 10, 11)]
    assert alphas[0].min() == 1 and np.abs(alphas[1:] - DISC[..., 0]).mean() < 0.005
    assert np.std(alphas[1:], axis=0).max() < 0.05
    assert Image.open("new/9.jpg.png").size == (96, 72)


def test_frames_become_a_video_in_the_order_of_their_numbers():
    key("frames", "--out", "new.mp4", "--fps", "10")
    times, pictures = zip(*watch("new.mp4"), strict=True)
    assert np.allclose(times, [0, 0.1, 0.2, 0.3]) and pictures[0].max() < 5
    assert_keyed(pictures[1])


@pytest.mark.parametrize(
    ("sound", "ending"), list(itertools.product(["aac", "pcm_s16le"], ["mp4", "mkv", "webm"]))
)
def test_a_video_keeps_its_sound_and_timing(sound, ending):
    film("clip.mov", sound)
    key("clip.mov", "--out", f"new.{ending}")
    times, pictures = zip(*watch(f"new.{ending}"), strict=True)
    assert np.allclose(1000 * (np.array(times) - times[0]), TIMES, atol=1)
    assert_keyed(pictures[-1])
    with av.open(f"new.{ending}") as file:
        heard = list(file.decode(audio=0))
    wave, rate = np.concatenate([part.to_ndarray()[0] for part in heard]), heard[0].sample_rate
    assert abs(heard[0].time - times[0]) < 0.03 and abs(len(wave) / rate - 0.5) < 0.05
    assert abs(np.abs(np.fft.rfft(wave)).argmax() * rate / len(wave) - 440) < 3


def test_avi_which_stores_no_times_can_be_written_and_read():
    film("clip.mov")
    Image.new("RGB", (30, 20), (40, 180, 60)).save("green.png")
    main(["key", "clip.mov", "--background", "green.png", "--out", "clip.avi"])
    key("clip.avi", "--out", "new.mp4")
    times, pictures = zip(*watch("new.mp4"), strict=True)
    assert len(times) == len(TIMES) and np.all(np.diff(times) > 0)
    assert_keyed(pictures[-1])


def test_a_phones_video_comes_out_upright():
    film("clip.mp4", rotation=-90)  # Counterclockwise, so the subject's feet go to the left.
    main(["key", "clip.mp4", "--out", "new"])
    alpha = np.asarray(Image.open("new/000005.png"))[..., 3] / 255
    assert np.abs(alpha - np.rot90(DISC[..., 0], -1)).mean() < 0.02


@pytest.mark.parametrize(
    ("source", "out", "reason"),
    [
        ("me.png", "me.png", "is an input"),
        ("me.png", "frames/../sky.png", "is an input"),
        ("frames", "frames", "is an input"),
        ("frames", "new.png", "must be a folder"),
        ("frames", "new", "9.png"),
        ("frames", "old.mp4", "9.png"),
        ("old.mp4", "new.mp4", "Cannot read old.mp4"),
        ("frames/8.png", "new.png", "gray"),
        ("absent.png", "new.png", "absent.png"),
    ],
)
def test_a_failure_names_its_cause_and_changes_no_file(tmp_path, source, out, reason):
    for number in range(20, 26):  # Then the damaged frame is not among those measured.
        Image.fromarray(shot()).save(f"frames/{number}.png")
    (tmp_path / "frames/9.png").write_text("damaged")
    (tmp_path / "old.mp4").write_text("precious")
    before = files(tmp_path)
    with pytest.raises(SystemExit, match=reason):
        key(source, "--out", out)
    assert files(tmp_path) == before


def test_without_pyav_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    monkeypatch.delitem(sys.modules, "umbral.cli.video", raising=False)
    monkeypatch.delitem(vars(umbral.cli), "video", raising=False)
    with pytest.raises(SystemExit, match="pip install av"):
        key("frames", "--out", "new.mp4")
