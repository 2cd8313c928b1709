"""nbgrader reads this file when it is run from this folder."""

import sys
import warnings
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE))

# nbgrader provokes this harmless warning from SQLAlchemy several times for each student.
warnings.filterwarnings("ignore", message="Object of type .* not in session")

c = get_config()  # noqa: F821
c.CourseDirectory.root = str(HERE)
c.CourseDirectory.course_id = "umbral"
if (HERE / "edition").is_dir():
    c.CourseDirectory.source_directory = "edition"

# Seconds that one cell may run. The model keyer's cell, the slowest, needs about a tenth of this.
c.Execute.timeout = 90
# The visible checks carry no marks, so grading leaves them out.
c.Execute.skip_cells_with_tag = "practice"
c.Execute.shutdown_kernel = "immediate"

c.Autograde.pre_convert_hook = "grading.set_seed"
# nbgrader's own steps, but for two: its DeduplicateIds and its Execute are replaced.
c.Autograde.sanitize_preprocessors = [
    "nbgrader.preprocessors.ClearOutput",
    "restoring.RestoreLabels",
    "nbgrader.preprocessors.OverwriteKernelspec",
    "nbgrader.preprocessors.OverwriteCells",
    "restoring.KeepStatedRubric",
    "nbgrader.preprocessors.CheckCellMetadata",
]
c.Autograde.autograde_preprocessors = [
    "grading.ExecuteEveryPart",
    "nbconvert.preprocessors.ClearMetadataPreprocessor",
    "nbgrader.preprocessors.LimitOutput",
    "nbgrader.preprocessors.SaveAutoGrades",
    "nbgrader.preprocessors.AssignLatePenalties",
    "nbgrader.preprocessors.CheckCellMetadata",
]
