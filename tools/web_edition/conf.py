"""Sphinx's settings."""

project = html_title = "umbral"
copyright = "The umbral developers"
extensions = ["myst_nb"]

nb_execution_mode = "off"  # The lessons hold their outputs, and the tests keep those true.
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
myst_update_mathjax = False
smartquotes = False
highlight_language = "none"

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["course.css"]
html_copy_source = False
html_show_sphinx = False
mathjax_path = "mathjax/MathJax.js?config=TeX-AMS-MML_HTMLorMML-full"
mathjax2_config = {
    # The package ships this one font.
    "HTML-CSS": {
        "availableFonts": [],
        "preferredFont": None,
        "imageFont": None,
        "webFont": "STIX-Web",
    },
    "fast-preview": {"disabled": True},
    "tex2jax": {"processClass": "math", "ignoreClass": "page"},
    "showMathMenu": False,
    "messageStyle": "none",
}
