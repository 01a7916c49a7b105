"""The panels of a seam and of a stitch."""

from __future__ import annotations

from contextlib import suppress

from PySide import QtCore

from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.wording import format_factor, format_life
from freecad_fatigue.document.assembly.assembly import Assembly
from freecad_fatigue.document.features.feature import CURRENT, Keywords
from freecad_fatigue.document.objects import Seam, Stitch
from freecad_fatigue.document.operations import seams
from freecad_fatigue.document.operations.proposals import by_sheet
from freecad_fatigue.document.properties.fields import (
    OPTIONAL_LENGTH,
    DocumentObject,
    setting,
    whole,
)
from freecad_fatigue.gui.fields.editors import Editor
from freecad_fatigue.gui.fields.quantity_editors import QuantityEditor, quantity_text
from freecad_fatigue.gui.i18n import mark, tr
from freecad_fatigue.gui.study_changes import (
    selected_places,
    with_neighbour,
)
from freecad_fatigue.gui.widgets.crack_sites import site_text
from freecad_fatigue.gui.widgets.messages import wait_cursor

from .members import MemberPanel, TwoSheetPanel
from .seam_preview import describe_seam, draw_seams

# fmt: off
_PATTERN = (
    setting("", "count", whole(1, optional=True), None, "Seam",
            "Space this many stitches evenly on each line. Zero: as they are"),
    setting("", "length", OPTIONAL_LENGTH, None, "Seam",
            "Of each of those stitches. Zero: half of the line in all"),
)
# fmt: on
_SIDES = ("face_a", "face_b")
_PAUSE = 350  # ms of quiet before the preview follows the typing


class SeamPanel(TwoSheetPanel):
    KIND, TITLE = Seam, mark("New seam")
    HINT = mark(
        "For a fillet, pick a lap's end face or a rib's side, and then the base. For a laser seam, "
        "pick two faces that lie on each other."
    )

    def __init__(self, seam: DocumentObject | None = None) -> None:
        super().__init__(seam)
        self.fields.add_fields(_PATTERN, captions={"count": tr("Stitches")})
        self.facts = self.add_text()
        self.fields.section(tr("Seam")).addRow(self.facts)
        self.fields.show_row("continuous", seam is not None)
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(lambda: self.preview())
        self.fields.changed.connect(lambda: self._timer.start(_PAUSE))

    def first_values(self) -> Keywords:
        places = with_neighbour(selected_places())
        sides = [[place] for place in places]
        with suppress(FatigueError):  # the preview says what is wrong with them
            sides = by_sheet(Assembly(self.study), places)
        return dict(zip(_SIDES, sides, strict=False))

    def captions(self) -> dict[str, str]:
        return {"max_gap": tr("Maximum gap")}

    def editors(self) -> dict[str, Editor]:
        return {"leg": QuantityEditor("mm", tr("From the gauge"))} if self.obj is None else {}

    def show(self) -> None:
        super().show()
        if all(self.fields[side].places for side in _SIDES):
            self.fields["face_b"].arm(False)
        self.fields["face_a"].changed.connect(lambda: self._go_on_to_second_sheet())
        self.preview()

    def preview(self) -> None:
        if self.is_released:
            return
        self.sketch.erase("region")
        self.facts.hide()
        if not all(self.fields[side].places for side in _SIDES):
            return
        with self.reporting(), wait_cursor():
            label = tr(self.TITLE) if self.obj is None else self.obj.Label
            built = seams.plan_seam(self.study, label, self.settings(), self.obj, doc=self.doc)
            for side in _SIDES:  # they would hide the beads
                self.sketch.erase(self.fields[side].key)
            draw_seams(self.sketch, [built], "region")
            self.facts.setText(describe_seam(built))
            self.facts.show()
            self.say("")

    def create(self, study: DocumentObject, settings: Keywords) -> None:
        seams.add_seam(study, **settings)


class StitchPanel(MemberPanel):
    KIND = Stitch
    HINT = mark("The ends are moved on to the seam's line.")

    def __init__(self, stitch: DocumentObject) -> None:
        super().__init__(stitch)
        if stitch.ResultState != CURRENT:
            self.add_text(tr("This weld has no current life. Run Analyze."))
            return
        self.add_facts(
            {
                tr("Design life"): format_life(stitch.DesignLife, tr(stitch.LifeUnit)),
                tr("Nominal life"): format_life(stitch.Life, tr(stitch.LifeUnit)),
                tr("Length"): quantity_text(stitch.Length.Value, "mm", 4),
                tr("Structural stress"): quantity_text(stitch.StructuralStress, "MPa", 3),
                tr("Load factor"): format_factor(stitch.LoadFactor),
                tr("Crack starts in"): site_text(stitch.Site, stitch.CriticalSheet),
            },
            tr("Results"),
        )
