"""Reading a Dask array a second time, once some facts about it are known.

Dask computes each task once, so if two passes shared their chunks, the whole image would wait in
memory for the second. `dask.graph_manipulation.bind` is meant for this, but it breaks the graph
of an array made with `from_delayed`.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import dask.array as da
import dask.core
from dask.base import tokenize
from dask.highlevelgraph import HighLevelGraph
from dask.utils import key_split


def reread(image: da.Array, facts: Sequence[Any]) -> da.Array:
    """The same image, from copies of its tasks that start only after the delayed `facts`.

    An image that is in memory already, or made from futures, comes back as it is.
    """
    chunks = list(dask.core.flatten(image.__dask_keys__()))
    graph = dict(image.__dask_optimize__(image.__dask_graph__(), chunks))
    inputs = {key: list(dask.core.get_dependencies(graph, key)) for key in graph}
    stored = {key for key in graph if not inputs[key] and not dask.core.istask(graph[key])}
    # Futures stand for data that a cluster holds already. They lie outside the graph, or in it as
    # tasks that refer to themselves.
    needed = set(chunks).union(*(getattr(task, "dependencies", ()) for task in graph.values()))
    futures = not needed <= graph.keys() or any(key in inputs[key] for key in graph)
    if futures or stored.issuperset(chunks):
        return image
    waits = [fact.key for fact in facts]
    name = f"reread-{tokenize(image.name, waits)}"
    copies = {key: (f"{key_split(key)}-{name}", i) for i, key in enumerate(graph)}
    copies = copies | {key: key for key in stored}
    layer = {key: graph[key] for key in stored}
    for key in graph.keys() - stored:
        first = stored.issuperset(inputs[key])
        redo = partial(_redo, key, graph[key], inputs[key])
        layer[copies[key]] = (redo, [copies[k] for k in inputs[key]], waits if first else [])
    layer |= {(name, *key[1:]): copies[key] for key in chunks}
    joined = HighLevelGraph.from_collections(name, layer, dependencies=facts)
    return da.Array(joined, name, image.chunks, meta=image._meta)


def _redo(key: Any, task: Any, inputs: list[Any], values: list[Any], _facts: list[Any]) -> Any:
    """Do one task, in whichever form this version of Dask writes it, on inputs that are at hand."""
    return dask.core.get({key: task}, [key], dict(zip(inputs, values, strict=True)))[0]
