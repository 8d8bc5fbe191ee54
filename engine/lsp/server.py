"""The protocol's messages. All work is done on the main thread, where the time limit can interrupt it."""

import asyncio
import os
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlparse

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ..errors import ScopelogError
from ..parsing.files import Place
from ..project.fixing import fix
from ..version import VERSION
from . import renaming
from .documents import Checker, Document, Snapshot
from .protocol import Converter
from .symbols import key, occurrences

TYPING_PAUSE = 0.1  # seconds
WATCH_PERIOD = 1.0
FIX_ALL = "source.fixAll.scopelog"
_REQUEST_FAILED = -32803


class Server(LanguageServer):
    def __init__(self, checker: Checker) -> None:
        # pygls counts a form feed or U+2028 as a line end, so it would misplace incremental changes.
        super().__init__("scopelog", VERSION, types.TextDocumentSyncKind.Full)
        self.checker = checker
        self.documents: dict[str, Document] = {}
        self.timer: asyncio.TimerHandle | None = None
        self.was_shut_down = False

    def converter(self, uri: str) -> Converter:
        encoding = self.workspace.position_encoding or "utf-16"
        return Converter(uri, self.documents[uri], getattr(encoding, "value", encoding))

    def snapshot(self, uri: str) -> Snapshot | None:
        """Of the latest text. Its diagnostics are published first if they have not been."""
        if (document := self.documents.get(uri)) is None:
            return None
        if document.is_stale:
            self.checker.check(document)
            found = list(map(self.converter(uri).diagnostic, document.diagnostics))
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, found, document.version))
        return document.snapshot

    def name_at(self, uri: str, position: types.Position) -> tuple[Snapshot, Place] | None:
        snapshot = self.snapshot(uri)
        name = snapshot.symbols.name_at(self.converter(uri).offset(position)) if snapshot else None
        return (snapshot, name) if snapshot and name else None

    def refresh_in(self, seconds: float) -> None:
        if self.timer:
            self.timer.cancel()
        self.timer = asyncio.get_running_loop().call_later(seconds, self._refresh)

    def _refresh(self) -> None:
        """Looks at the files itself, since not every editor reports changes on disk."""
        for uri, document in self.documents.items():
            try:
                document.is_stale = document.is_stale or self.checker.is_outdated(document)
                self.snapshot(uri)
            except Exception as error:  # one file must not stop the checking of the others
                message = f"scopelog failed on {document.path}: {error!r}"
                self.window_log_message(types.LogMessageParams(types.MessageType.Error, message))
        self.refresh_in(WATCH_PERIOD)


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except ScopelogError as error:
        raise JsonRpcException(str(error), _REQUEST_FAILED) from None


def opened(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    path = to_fs_path(item.uri) or os.path.basename(urlparse(item.uri).path)  # an unsaved buffer has no file
    language_id = getattr(item.language_id, "value", item.language_id)
    ls.documents[item.uri] = Document(os.path.abspath(path), item.text, language_id, item.version)
    ls.refresh_in(0)


def changed(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    if document := ls.documents.get(uri):
        document.text, document.version = ls.workspace.get_text_document(uri).source, params.text_document.version
        document.is_stale = True
        ls.refresh_in(TYPING_PAUSE)


def saved(ls: Server, params: object) -> None:
    ls.refresh_in(0)


def closed(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.documents.pop(params.text_document.uri, None)
    ls.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))


def shut_down(ls: Server, params: None) -> None:
    ls.was_shut_down = True
    ls.documents.clear()


@_refusing()
def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    uri = params.text_document.uri
    if not (snapshot := ls.snapshot(uri)):
        return None
    symbols, converter = snapshot.symbols, ls.converter(uri)
    offset = converter.offset(params.position)
    name = symbols.name_at(offset)
    place, text = symbols.type_at(offset) or (name, "")
    if place is None:
        return None
    if place == name:
        text = f"{symbols.kinds.get(place, '')} {place.text}{': ' * bool(text)}{text}".strip()
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text), converter.range(place))


@_refusing()
def definition(ls: Server, params: types.DefinitionParams) -> list[types.Location] | None:
    if not (found := ls.name_at(params.text_document.uri, params.position)):
        return None
    return list(map(ls.converter(params.text_document.uri).location, found[0].symbols.definitions(found[1]))) or None


@_refusing()
def references(ls: Server, params: types.ReferenceParams) -> list[types.Location] | None:
    if not (found := ls.name_at(params.text_document.uri, params.position)):
        return None
    links = [link for uri in ls.documents if (snapshot := ls.snapshot(uri)) for link in snapshot.symbols.links]
    uses, uris = {key(link.use) for link in links}, {document.path: uri for uri, document in ls.documents.items()}
    return [
        ls.converter(uris.get(key(place)[0], params.text_document.uri)).location(place)
        for place in occurrences(found[1], links)
        if params.context.include_declaration or key(place) in uses
    ]


@_refusing()
def prepare_rename(ls: Server, params: types.PrepareRenameParams) -> types.Range | None:
    if not (found := ls.name_at(params.text_document.uri, params.position)):
        return None
    renaming.renameable(*found)
    return ls.converter(params.text_document.uri).range(found[1])


@_refusing()
def rename(ls: Server, params: types.RenameParams) -> types.WorkspaceEdit:
    uri = params.text_document.uri
    if not (found := ls.name_at(uri, params.position)):
        raise renaming.Refusal("there is no declared name here")
    converter, places = ls.converter(uri), renaming.rename(*found, params.new_name)
    return types.WorkspaceEdit({uri: [converter.edit(place, params.new_name) for place in places]})


@_refusing()
def code_actions(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    uri, only, actions = params.text_document.uri, params.context.only or [], []
    if not (snapshot := ls.snapshot(uri)):
        return []
    converter, document = ls.converter(uri), ls.documents[uri]
    for found in document.diagnostics if not only or types.CodeActionKind.QuickFix in only else ():
        shown = converter.diagnostic(found) if found.fix else None
        if shown and shown.range.start <= params.range.end and params.range.start <= shown.range.end:
            edit = types.WorkspaceEdit({uri: [converter.edit(*edit) for edit in found.fix]})
            title = f"Fix {found.code}: {(*found.help, found.message)[0]}"
            actions.append(types.CodeAction(title, types.CodeActionKind.QuickFix, [shown], True, edit=edit))
    if any(f"{FIX_ALL}.".startswith(f"{getattr(kind, 'value', kind)}.") for kind in only):
        file = snapshot.checked.files[document.path]
        if (fixed := fix(snapshot.project, file.text, snapshot.checked)).made:
            edit = types.WorkspaceEdit({uri: [converter.edit(Place(file, 0, len(file.text)), fixed.text)]})
            actions.append(types.CodeAction("Fix all that scopelog can", FIX_ALL, edit=edit))
    return actions


def serve(checker: Checker) -> int:
    """Over standard input and output, until the client exits. The protocol sets the exit status."""
    server = Server(checker)
    for method, handler, options in (
        (types.TEXT_DOCUMENT_DID_OPEN, opened, None),
        (types.TEXT_DOCUMENT_DID_CHANGE, changed, None),
        (types.TEXT_DOCUMENT_DID_SAVE, saved, None),
        (types.TEXT_DOCUMENT_DID_CLOSE, closed, None),
        (types.SHUTDOWN, shut_down, None),
        (types.TEXT_DOCUMENT_HOVER, hover, None),
        (types.TEXT_DOCUMENT_DEFINITION, definition, None),
        (types.TEXT_DOCUMENT_REFERENCES, references, None),
        (types.TEXT_DOCUMENT_PREPARE_RENAME, prepare_rename, None),
        (types.TEXT_DOCUMENT_RENAME, rename, None),
        (types.TEXT_DOCUMENT_CODE_ACTION, code_actions, types.CodeActionOptions(["quickfix", FIX_ALL])),
    ):
        server.feature(method, options)(handler)
    server.start_io()
    return int(not server.was_shut_down)
