"""The Dash app: its frame, its routes and its callbacks."""

from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from dash import (
    ClientsideFunction,
    Dash,
    Input,
    Output,
    State,
    dcc,
    get_relative_path,
    html,
    strip_relative_path,
)
from flask import Response, send_file

from pages import home
from pages.shared import model_page
from pages.shared.fields import attributes
from pages.shared.page import ModelPage, model_pages
from pages.shared.views import answer_view
from wagelab.checks import InputError, one_of
from wagelab.routes import routes
from wagelab.warmup import warm_in_background

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ICON">{%css%}</head>
<body>{%app_entry%}<footer>{%config%}{%scripts%}{%renderer%}</footer></body>
</html>"""


def _assets_folder() -> Path:
    """A wheel carries the assets inside `pages`; a checkout has them beside it."""
    package = Path(home.__file__).parent
    return package / "assets" if (package / "assets").is_dir() else package.parent / "assets"


def _menu(current: ModelPage | None) -> html.Nav:
    links = [
        html.A(
            page.model.title, href=page.href, **attributes(aria_current="page" if page is current else None)
        )
        for page in model_pages()
    ]
    brand = html.A("wagelab", href=get_relative_path("/"), className="brand")
    return html.Nav([brand, *links], className="menu", **attributes(aria_label="Models"))


def _route(pathname: str, search: str | None) -> list[Any]:
    slug, pages = strip_relative_path(pathname) or "", {page.slug: page for page in model_pages()}
    if not slug:
        return [_menu(None), home.layout()]
    try:
        page = pages[one_of(slug.replace("_", "-"), pages, "page")]
    except InputError as error:
        message = [
            html.H1("No such page"),
            html.P(str(error)),
            html.A("Go to the home page", href=get_relative_path("/")),
        ]
        return [_menu(None), html.Main(html.Div(message, className="hero"), className="home")]
    return [
        _menu(page),
        model_page.layout(page, parse_qsl((search or "").lstrip("?"), keep_blank_values=True)),
    ]


def _plotly_script() -> Response:
    return send_file(str(files("plotly") / "package_data" / "plotly.min.js"))


def _connect(app: Dash) -> None:
    app.callback(Output("site", "children"), Input("location", "pathname"), State("location", "search"))(
        _route
    )
    # Dash runs a callback for a new part of the layout only if it has an output there.
    app.clientside_callback(
        ClientsideFunction("wagelab", "start"), Output("started", "data"), Input("page", "data")
    )


def create_app() -> Dash:
    app = Dash(
        "pages",
        title="wagelab",
        description="Policy experiments in labour-market models",
        update_title=None,
        assets_folder=str(_assets_folder()),
        suppress_callback_exceptions=True,
    )
    app.index_string = _INDEX.replace("ICON", app.get_asset_url("icon.svg"))
    app.layout = html.Div([dcc.Location(id="location"), html.Div(id="site")])
    app.server.config["SEND_FILE_MAX_AGE_DEFAULT"] = 3600  # Dash puts each asset's date in its address.
    app.server.register_blueprint(routes)
    app.server.add_url_rule("/_plotly.js", view_func=_plotly_script)
    app.server.add_url_rule("/_views/<model>/<view>/<uuid:ticket>/<stage>", view_func=answer_view)
    _connect(app)
    warm_in_background()
    return app
