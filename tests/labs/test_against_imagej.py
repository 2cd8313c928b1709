"""Three of Fiji's methods on real microscope pictures, against ImageJ's own thresholds."""

import pytest
import tifffile

import umbral

# ImageJ 1.53t's AutoThresholder: Huang, RenyiEntropy, Percentile. It was given 256 counts, which
# for a 16-bit picture were those of every level from the lowest. A stack was counted whole.
IMAGEJ = {
    "xy_16bit__nuclei_high_dynamic_range_with_offset": (38, 42, 7),
    "xy_16bit__nuclei_with_background": (35, 29, 16),
    "xy_8bit__nuclei_PLK1_control": (19, 27, 0),
    "xy_8bit__nuclei_PLK1_inhibition": (8, 61, 1),
    "xyz_8bit__nuclei_autothresh": (22, 40, 1),
}


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
@pytest.mark.parametrize("name", IMAGEJ)
def test_the_thresholds_are_imagejs(name, shared_data):
    stored = tifffile.imread(shared_data / "field" / "microscopy" / f"{name}.tif")
    image = stored.reshape(-1, stored.shape[-1])
    first = int(image.min()) if "16bit" in name else 0
    methods = umbral.threshold_huang, umbral.threshold_renyi, umbral.threshold_percentile
    assert tuple(method(image) - first for method in methods) == IMAGEJ[name]
