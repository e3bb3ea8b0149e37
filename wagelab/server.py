"""Serving the dashboard: gunicorn where it runs, and waitress elsewhere (Windows)."""

import os
import socket
import sys
import threading
import webbrowser
from importlib.metadata import entry_points
from typing import Any

from wagelab.checks import InputError, whole_number

_THREADS = 16


def _dashboard() -> Any:
    """The WSGI app. `pages` registers it as an entry point, since imports may not go from here to there."""
    (factory,) = entry_points(group="wagelab.dashboard")
    return factory.load()().server


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        reason = str(getattr(error, "strerror", error)).split(" (")[0]
        raise InputError(
            f"Cannot listen on {host}:{port}: {reason}. Try `wagelab serve --host H --port N`."
        ) from None


def _serve_with_gunicorn(application: Any, listener: socket.socket, workers: int) -> None:
    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": _THREADS,
        "timeout": 120,
        "graceful_timeout": 5,
        "loglevel": "warning",
        "limit_request_line": 0,  # A link carries whole shock paths, and returns in the Referer header.
        "limit_request_field_size": 100_000,
        "control_socket_disable": True,
    }

    class Dashboard(application):
        def load_config(self) -> None:
            for name in settings.keys() & self.cfg.settings.keys():
                self.cfg.set(name, settings[name])

        def load(self) -> Any:
            return _dashboard()

    Dashboard().run()


def _has_screen() -> bool:
    """Without one, `webbrowser` would take over the terminal with a text browser."""
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def serve(
    host: str | None = None,
    port: int | None = None,
    workers: int | None = None,
    *,
    open_browser: bool = False,
) -> None:
    """Serve the dashboard and the HTTP API until interrupted. Port 0 picks a free one.

    An argument that is left out comes from WAGELAB_HOST, WAGELAB_PORT or WAGELAB_WORKERS.
    """

    def setting(name: str, given: object, default: object) -> object:
        return given if given is not None else os.environ.get(f"WAGELAB_{name.upper()}") or default

    host = str(setting("host", host, "127.0.0.1"))
    workers = whole_number(setting("workers", workers, 1), "workers", 1, 64)
    listener = _listen(host, whole_number(setting("port", port, 8050), "port", 0, 65535))
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
    print(f"wagelab is at {address} (Ctrl+C stops it)", file=sys.stderr, flush=True)
    if open_browser and _has_screen():
        threading.Timer(1.0, webbrowser.open, [address]).start()
    try:
        from gunicorn.app.base import BaseApplication
    except ImportError:
        import waitress

        waitress.serve(_dashboard(), sockets=[listener], threads=_THREADS * workers)
    else:
        _serve_with_gunicorn(BaseApplication, listener, workers)
