"""The lessons and labs, in order.

A lesson keeps its number for good, because syllabi cite it. One that is added later takes a letter.
"""

from typing import NamedTuple


class Lesson(NamedTuple):
    """A notebook of the course."""

    stem: str  # Its path inside the lessons' folder, without ".ipynb".
    name: str  # Its folder in this package, and the first part of its exercises' names.
    core: bool = False

    @property
    def is_lab(self) -> bool:
        """Whether it runs on downloaded pictures."""
        return self.stem.startswith("labs/")

    @property
    def number(self) -> str:
        """As it is printed: "02", "03b" or "L1"."""
        return self.stem.partition("_")[0].replace("labs/lab", "L")


OUTLINE = (
    Lesson("00_start_here", "start", core=True),
    Lesson("01_images_and_histograms", "histograms", core=True),
    Lesson("02_otsu_derived", "otsu", core=True),
    Lesson("03_otsu_in_practice", "otsu_practice", core=True),
    Lesson("03b_scoring_a_mask", "scoring", core=True),
    Lesson("04_chen_li", "chen_li"),
    Lesson("05_histogram_shape", "triangle", core=True),
    Lesson("05b_more_shape_methods", "shape"),
    Lesson("06_clustering", "clustering"),
    Lesson("07_entropy", "entropy"),
    Lesson("07b_moments_and_fuzziness", "attributes"),
    Lesson("08_global_to_local", "background", core=True),
    Lesson("08b_tiles", "tiles"),
    Lesson("09_mean_and_deviation", "sauvola", core=True),
    Lesson("09b_beyond_sauvola", "wolf"),
    Lesson("10_mean_and_contrast", "contrast"),
    Lesson("11_hysteresis", "hysteresis", core=True),
    Lesson("11b_cleaning_a_mask", "cleaning", core=True),
    Lesson("12_strokes", "strokes"),
    Lesson("12b_gradients_and_pipelines", "pipelines"),
    Lesson("13_which_method", "choosing", core=True),
    Lesson("13b_model_output", "model_output"),
    Lesson("14_a_real_page", "document"),
    Lesson("15_large_images", "large_images"),
    Lesson("15b_stacks_and_video", "stacks"),
    Lesson("15c_color", "color"),
    Lesson("16_chroma_key", "keyer", core=True),
    Lesson("16b_a_better_key", "matting"),
    Lesson("17_chroma_key_homework", "keyer_homework"),
    Lesson("18_other_tools", "other_tools"),
    Lesson("19_review", "review"),
    Lesson("labs/lab1_nuclei", "nuclei"),
    Lesson("labs/lab2_pages", "pages"),
    Lesson("labs/lab3_barcodes", "barcodes"),
    Lesson("labs/lab4_green_screen", "green_screen"),
)
LESSONS = {lesson.name: lesson for lesson in OUTLINE}
