"""Every worked example, by its source."""

from validation import shaft_examples, gear_examples, bearing_examples, joint_examples  # noqa: F401, I001
from validation.figures import EXAMPLES

__all__ = ["EXAMPLES"]
