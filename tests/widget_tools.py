"""Finding the parts of a widget, and using them as a browser would."""

import datetime
import io

import ipywidgets as ui
from PIL import Image

from umbral.teaching.widgets.controls import Panel


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def control(app, label):
    return next(w for w in descendants(app) if getattr(w, "description", "") == label)


def text(app):
    return " ".join(w.value for w in descendants(app) if isinstance(w, ui.HTML))


def panels(app):
    return [w for w in descendants(app) if isinstance(w, Panel)]


def upload(app, name, content, button="Upload a picture"):
    when = datetime.datetime(2020, 1, 1)
    file = {"name": name, "type": "", "size": len(content), "last_modified": when}
    control(app, button).value = (file | {"content": memoryview(content)},)


def png(image):
    file = io.BytesIO()
    Image.fromarray(image).save(file, "PNG")
    return file.getvalue()
