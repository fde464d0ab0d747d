"""Pictures against Pillow and scikit-image, and the restore command."""

import json

import numpy as np
import pytest
import soundfile
from PIL import Image, ImageOps
from skimage import data as samples
from skimage.metrics import peak_signal_noise_ratio, structural_similarity
from skimage.restoration import denoise_nl_means, inpaint_biharmonic
from solving import JAVA
from support import QUICK_JIT, ROOT, USUAL_COMMAND, cli_jar, run, soomp

COPY = ROOT / "cli/src/test/java/soomp/cli/CopyPictures.java"
CAT = samples.chelsea()[80:176, 130:258]


def copy(*files):
    return run(JAVA, QUICK_JIT, "-cp", cli_jar(), COPY, *files).stdout.splitlines()


def save(values, file):
    Image.fromarray(np.clip(np.round(values), 0, 255).astype("u1")).save(file)
    return file


def load(file):
    return np.array(Image.open(file)).astype(float)


def psnr(clean, other):
    return peak_signal_noise_ratio(clean.astype(float), other, data_range=255)


def test_every_kind_of_file_reads_as_in_pillow(tmp_path):
    cat = Image.fromarray(CAT)
    alpha = Image.fromarray(CAT[::-1, :, 0])
    kinds = {
        "grey.png": (cat.convert("L"), {}),
        "bits.png": (cat.convert("1"), {}),
        "deep.png": (Image.fromarray(CAT[..., 0].astype("u2") * 256 + CAT[..., 1]), {}),
        "palette.png": (cat.quantize(16), {"bits": 4}),
        "clear-palette.png": (cat.quantize(99), {"transparency": 3}),
        "alpha.png": (Image.merge("RGBA", (*cat.split(), alpha)), {}),
        "grey-alpha.png": (Image.merge("LA", (cat.convert("L"), alpha)), {}),
        "grey.jpg": (cat.convert("L"), {"progressive": True}),
    }
    for turn in range(1, 9):
        exif = Image.Exif()
        exif[0x0112] = turn
        kinds[f"turn-{turn}.{'png' if turn == 5 else 'jpg'}"] = (cat, {"exif": exif})
    for name, (picture, options) in kinds.items():
        picture.save(tmp_path / name, **options)
    copy(*(tmp_path / name for name in kinds))
    for name in kinds:
        ours = Image.open(tmp_path / f"{name}.out.png")
        theirs = ImageOps.exif_transpose(Image.open(tmp_path / name))
        assert ("A" in ours.mode) == theirs.has_transparency_data, name
        assert (ours.mode == "I;16") == (name == "deep.png")
        difference = np.array(ours).astype(int) - np.array(theirs.convert(ours.mode))
        assert np.abs(difference).max() <= (3 if name.endswith("jpg") else 0), name


def test_psnr_and_ssim_are_those_of_scikit_image(tmp_path):
    noisy = save(CAT + np.random.default_rng(1).normal(0, 20, CAT.shape), tmp_path / "noisy.png")
    ours = [float(x) for x in copy(save(CAT, tmp_path / "cat.png"), noisy)[1].split()]
    window = {"gaussian_weights": True, "use_sample_covariance": False, "data_range": 255}
    ssim = structural_similarity(CAT.astype(float), load(noisy), channel_axis=2, **window)
    assert ours == pytest.approx([psnr(CAT, load(noisy)), ssim], rel=1e-9)


def test_restore_estimates_the_noise_and_beats_non_local_means(tmp_path):
    noisy = save(CAT + np.random.default_rng(1).normal(0, 20, CAT.shape), tmp_path / "noisy.png")
    done = soomp("restore", noisy, "-o", tmp_path / "clean.png", "--json")
    assert json.loads(done.stdout)["sigma"] == pytest.approx(20, rel=0.1)
    theirs = denoise_nl_means(load(noisy), 5, 6, h=12, sigma=20, channel_axis=2)
    assert psnr(CAT, load(tmp_path / "clean.png")) > psnr(CAT, theirs) + 1


@pytest.mark.release
def test_inpainting_the_three_crops_is_well_above_biharmonic(data, tmp_path):
    crops = [load(data / f"images/{name}.png") for name in ("camera", "astronaut", "brick")]
    crops[1] = crops[1] @ [0.2125, 0.7154, 0.0721]
    crops = [crop[20:276, 100:356] for crop in crops]
    missing = np.random.default_rng(1).random((256, 256)) < 0.5
    # Side by side, so that one JVM does all three.
    holes = save(np.hstack([crop * ~missing for crop in crops]), tmp_path / "holes.png")
    mask = save(255 * np.tile(missing, 3), tmp_path / "mask.png")
    soomp("restore", holes, "-o", tmp_path / "whole.png", "--mask", mask, env=USUAL_COMMAND)
    gains = [
        psnr(crop, ours) - psnr(crop, 255 * inpaint_biharmonic(crop / 255, missing))
        for crop, ours in zip(crops, np.hsplit(load(tmp_path / "whole.png"), 3), strict=True)
    ]
    assert min(gains) > 1.4


@pytest.mark.parametrize(("level", "subtype"), [(0.5, "PCM_24"), (1.0, "PCM_16")])
def test_declipped_peaks_are_not_clipped_again(tmp_path, level, subtype):
    time = np.arange(8000)
    clean = level * (0.9 * np.sin(0.1 * time) + 0.5 * np.sin(0.234 * time))
    soundfile.write(tmp_path / "in.wav", np.clip(clean, -level, level), 8000, subtype)
    done = soomp("restore", "in.wav", "-o", "out.wav", "--declip", "--json", cwd=tmp_path)
    assert ("quieter" in done.stderr) == (level == 1)
    assert soundfile.info(tmp_path / "out.wav").subtype == subtype
    mended = soundfile.read(tmp_path / "out.wav")[0] / json.loads(done.stdout)["gain"]
    assert np.std(mended - clean) < np.std(np.clip(clean, -level, level) - clean) / 10


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("in.png -o in.png", "over the input"),
        ("in.png -o out.jpg", ".png or .wav"),
        ("in.png -o out.png --declip", "for sound"),
        ("in.png -o out.png --sigma -1", "-1"),
        ("cmyk.jpg -o out.png", "CMYK"),
        ("in.wav -o out.png", "neither a PNG nor a JPEG"),
        ("in.wav -o out.wav --gap 0.5:9", "0.5:9"),
    ],
)
def test_restore_names_what_is_wrong_and_writes_nothing(tmp_path, arguments, cause):
    Image.open(save(CAT, tmp_path / "in.png")).convert("CMYK").save(tmp_path / "cmyk.jpg")
    soundfile.write(tmp_path / "in.wav", np.zeros(8000), 8000)
    done = soomp("restore", *arguments.split(), cwd=tmp_path, check=False)
    assert (done.returncode, cause in done.stderr) == (1, True), done.stderr
    assert len(list(tmp_path.iterdir())) == 3
