"""Lets only the page that holds the token reach the server, and tells the browser what that page may do."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from toolkit.model.wording.messages import say

LOOPBACK = "127.0.0.1"
HTTP_PORT = 80  # which a browser leaves out of an address


class Guard:
    """A guard refuses a request that lacks the token, names another host, or comes from another site's page."""

    def __init__(self, app: ASGIApp, token: str, port: int, script_hash: str) -> None:
        self.app = app
        self.token = token
        self.hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}
        if port == HTTP_PORT:
            self.hosts |= {LOOPBACK, "localhost"}
        self.cookie = f"danmen-{port}"  # a browser shares its cookies among ports
        self.headers = _headers(script_hash)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = HTTPConnection(scope)
        refusal = self._refusal(request)
        gives_cookie = refusal is None and self._is_token(request.query_params.get("token"))

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(self.headers)
                if gives_cookie:
                    headers.append("set-cookie", f"{self.cookie}={self.token}; Path=/; HttpOnly; SameSite=Strict")
            await send(message)

        app = self.app
        if refusal:
            words = say(f"page.{refusal}")
            app = PlainTextResponse(f"{words.text('en')}\n{words.text('ja')}\n", status_code=403)
        await app(scope, receive, send_with_headers)

    def _refusal(self, request: HTTPConnection) -> str | None:
        """Returns the key of the words with which a request is refused, or None if it may pass."""
        host = request.headers.get("host")
        origin = request.headers.get("origin")
        if host not in self.hosts or origin not in (None, f"http://{host}"):
            return "refused_foreign"
        if self._is_token(request.query_params.get("token")):
            return None
        # A page on another port is of the same site, so the browser would send it the cookie's rights.
        if request.headers.get("sec-fetch-site", "none") not in ("none", "same-origin"):
            return "refused_foreign"
        return None if self._is_token(request.cookies.get(self.cookie)) else "refused_token"

    def _is_token(self, given: str | None) -> bool:
        return given is not None and secrets.compare_digest(given.encode(errors="replace"), self.token.encode())


def _headers(script_hash: str) -> dict[str, str]:
    """Returns the headers of every answer. The only inline script, known by its hash, is the map of the imports."""
    policy = (
        "default-src 'none'",
        f"script-src 'self' 'sha256-{script_hash}'",
        "style-src 'self'",
        "img-src 'self'",
        "font-src 'self'",
        "connect-src 'self'",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        "require-trusted-types-for 'script'",  # so no text can be turned into markup, even by mistake
    )
    return {
        "content-security-policy": "; ".join(policy),
        "x-content-type-options": "nosniff",
        "referrer-policy": "same-origin",
        "cross-origin-resource-policy": "same-origin",
        "cross-origin-opener-policy": "same-origin",
        "cache-control": "no-store",
    }
