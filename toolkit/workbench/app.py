"""The addresses that the server answers."""

import base64
import hashlib
import json
import re
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from toolkit.model.wording.messages import topic
from toolkit.workbench.folder import Folder
from toolkit.workbench.lanes import Lane
from toolkit.workbench.orders import Json, Order
from toolkit.workbench.transfers import download, upload

PAGE = Path(__file__).with_name("page")
LARGEST_QUESTION = 16 << 20  # bytes

# Windows takes these from its registry, where another program may have made JavaScript plain text.
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def application(folder: Folder, lanes: Mapping[str, Lane], start: Json) -> Starlette:
    """Returns the server's routes. `start` tells the page what was opened."""
    files = {path.relative_to(PAGE).as_posix(): path for path in PAGE.rglob("*") if path.suffix in _MEDIA_TYPES}

    async def page_file(request: Request) -> Response:
        path = files.get(request.path_params["name"] or "index.html")
        if path is None:
            raise HTTPException(404)
        return Response(path.read_bytes(), media_type=_MEDIA_TYPES[path.suffix])

    async def beginning(_: Request) -> Response:
        return JSONResponse(start | {"words": topic("page")})

    async def job(request: Request) -> Response:
        lane = lanes.get(request.path_params["lane"])
        if lane is None:
            raise HTTPException(404)
        order = Order(request.path_params["module"], request.path_params["job"], await _question_in(request))
        return StreamingResponse(lane.run(order), media_type="application/x-ndjson")

    routes = [
        Route("/api/start", beginning),
        Route("/api/download/{name:path}", partial(download, folder)),
        Route("/api/upload/{name:path}", partial(upload, folder), methods=["PUT"]),
        Route("/api/{lane}/{module}/{job}", job, methods=["POST"]),
        Route("/{name:path}", page_file),
    ]
    return Starlette(routes=routes)


async def _question_in(request: Request) -> Json:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > LARGEST_QUESTION:
            raise HTTPException(413)
    try:
        question = json.loads(body)
    except (ValueError, RecursionError):
        raise HTTPException(400) from None
    if not isinstance(question, dict):
        raise HTTPException(400)
    return question


@cache
def import_map_hash() -> str:
    """Returns the hash by which the content security policy allows the page's one inline script."""
    page = (PAGE / "index.html").read_text(encoding="utf-8")
    script = re.findall(r'(?s)<script type="importmap">(.*?)</script>', page)[0]
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
