"""Finding the parts of a widget, and using them as a browser would."""

import datetime
import io

import ipywidgets as ui
from PIL import Image

import umbral
from umbral.teaching.widgets.controls import Panel


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def control(app, label):
    return next(w for w in descendants(app) if getattr(w, "description", "") == label)


def text(app):
    seen = (w for w in descendants(app) if isinstance(w, ui.HTML) and w.layout.display != "none")
    return " ".join(w.value for w in seen)


def panels(app):
    return [w for w in descendants(app) if isinstance(w, Panel)]


def upload(app, name, content, button="Upload a picture"):
    when = datetime.datetime(2020, 1, 1)
    file = {"name": name, "type": "", "size": len(content), "last_modified": when}
    widget = control(app, button)
    if widget.has_trait("_counter"):  # ipywidgets 7
        widget.metadata, widget.data = [file | {"last_modified": 0}], [content]
        widget._counter += 1
    else:
        widget.value = (file | {"content": memoryview(content)},)


def png(image):
    file = io.BytesIO()
    Image.fromarray(image).save(file, "PNG")
    return file.getvalue()


def reproduced(app, image=None):
    """Run the explorer's line of code."""
    namespace = {"umbral": umbral, "image": image}
    exec(app.code, namespace)
    return namespace["mask"]
