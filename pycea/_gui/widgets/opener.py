"""Opens what the user uploads: a deck, whose problems it offers to the form, or data in place of NASA's."""

from collections.abc import Callable

from nicegui import events, ui

from ... import InputError
from ..._cases.case import Case
from ..draft import Draft
from ..opened import LARGEST_DECK, OpenedDeck, open_deck, whole_report
from ..own_data import LARGEST_DATA, OwnData
from ..session import Session
from .common import box, compute, icon_button, link_button, select
from .texts import Listing

MAX_NOTES = 12
NOT_OPENED = "The file gave no case, and the form is as it was. Close the message above the form to solve that again."


class Opener:
    def __init__(self, session: Session, take: Callable[[Draft], None], forget: Callable[[str], None]) -> None:
        self.session, self.take, self.forget_results = session, take, forget
        self.upload = ui.upload(auto_upload=True, max_file_size=LARGEST_DATA, on_upload=self._open).classes("unseen")
        limits = f"decks of up to {LARGEST_DECK // 1000} kB, and databases of up to {LARGEST_DATA // 10**6} MB"
        self.upload.on_rejected(lambda: self._refuse(f"The page opens {limits}."))
        self.root = box("card opened")
        self.root.visible = False
        self.dialog, self.family = ui.dialog(), session.family

    def follow(self) -> None:
        """A deck's name must not stand over the results of another problem."""
        if self.family != self.session.family:
            self.root.visible = False

    def _take_case(self, case: Case) -> None:
        self.family = case.type.family
        self.take(Draft(case))

    def attach(self, button: ui.button) -> None:
        """A browser opens its file chooser only within the click itself."""
        button.on("click", js_handler=f"() => getHtmlElement({self.upload.id}).querySelector('input').click()")

    def add_data_line(self) -> None:
        self.data_line = box("line wrap data")
        self._draw_data_line()

    def _draw_data_line(self) -> None:
        sources = self.session.data.sources
        with self.data_line.clear():
            ui.label(f"Data: {' and '.join(sources)}" if sources else "Data: NASA's").classes("quiet grow")
            self.attach(link_button("Open a database"))
            if sources:
                link_button("Back to NASA's", self._forget)

    def _forget(self) -> None:
        self.root.visible = False
        self._use(OwnData())

    def _use(self, data: OwnData) -> None:
        self.session.data = data
        with self.root:  # the button that was pressed is about to go
            self._draw_data_line()
            self.take(self.session.draft)

    async def _open(self, event: events.UploadEventArguments) -> None:
        name, data = event.file.name[:80], await event.file.read()
        self.upload.reset()
        try:
            if own := await compute(self.session.data.with_file, data, name):
                with self._banner(f"Opened {name}"):
                    ui.label("It replaces NASA's data in this tab.").classes("quiet")
                    _show_notes(own[1], 3)  # a case repeats those that concern it
                self._use(own[0])
                return
            opened = await compute(open_deck, data, name, self.session.data.database)
        except InputError as error:
            self._refuse(str(error))
            return
        with self._banner(f"Opened {name}" if opened.cases else f"The form cannot hold {name}"):
            with box("line wrap"):
                if len(opened.cases) > 1:
                    labels = dict(enumerate(label for label, _ in opened.cases))
                    select(f"Its {len(labels)} cases", labels, 0, lambda index: self._take_case(opened.cases[index][1]))
                link_button("Report of the whole deck", lambda: self._report(opened), "description")
            _show_notes(opened.notes, MAX_NOTES)
        if opened.cases:
            self._take_case(opened.cases[0][1])
        else:
            self.forget_results(NOT_OPENED)

    def _refuse(self, message: str) -> None:
        with self._banner("The file was not opened"):
            ui.label(message).classes("notice error")
        self.forget_results(NOT_OPENED)

    def _banner(self, title: str) -> ui.element:
        self.root.visible, self.family = True, self.session.family
        to_the_top = "[window, ...document.querySelectorAll('.side, .results')].forEach(e => e.scroll(0, 0))"
        self.root.client.run_javascript(to_the_top)
        with self.root.clear(), box("line"):
            ui.label(title).classes("subheading grow")
            icon_button("close", "Dismiss", self._dismiss)
        return self.root

    def _dismiss(self) -> None:
        self.root.visible = False
        self.take(self.session.draft)

    async def _report(self, opened: OpenedDeck) -> None:
        try:
            report = await compute(whole_report, opened, self.session.data)
        except InputError as error:
            ui.notify(str(error), type="warning", multi_line=True)
            return
        with self.dialog.clear(), ui.card().classes("sheet"):
            Listing("whole-report").write(report, "The deck as it was opened.")
            with box("line"):
                link_button("Download", lambda: ui.download.content(report, "deck.out"), "download")
                link_button("Close", self.dialog.close)
        self.dialog.open()


def _show_notes(notes: list[str], most: int) -> None:
    for note in notes[:most]:
        ui.label(note).classes("notice")
    if len(notes) > most:
        ui.label(f"And {len(notes) - most} more remarks.").classes("quiet")
