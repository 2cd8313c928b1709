"""The ground truth of the coins fits the photograph."""

from skimage import data, measure, segmentation

from umbral.course.coins import true_mask


def test_each_of_24_outlines_lies_on_the_edge_of_a_coin():
    image, labels = data.coins(), measure.label(true_mask())
    assert labels.shape == image.shape
    assert labels.max() == 24
    for number in range(1, 25):
        coin = labels == number
        inside = image[segmentation.find_boundaries(coin, mode="inner")]
        outside = image[segmentation.expand_labels(coin, 3) & ~coin]
        assert inside.mean() > outside.mean() + 25
