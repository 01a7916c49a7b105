"""The panel that makes or edits one object of a study, and the simple objects that use it as is."""

from __future__ import annotations

from typing import ClassVar

import FreeCAD

from freecad_fatigue.core.wording import format_life, format_percent
from freecad_fatigue.document.features.feature import CURRENT, Keywords, require
from freecad_fatigue.document.features.tree import owner
from freecad_fatigue.document.objects import Bolt, KeepOut, Member, Sheet, Weld
from freecad_fatigue.document.operations import editing
from freecad_fatigue.document.operations.members import add_member
from freecad_fatigue.document.properties.fields import GEOMETRY, DocumentObject
from freecad_fatigue.gui.context import active_study
from freecad_fatigue.gui.fields.editors import Editor
from freecad_fatigue.gui.fields.form import Form, values_of
from freecad_fatigue.gui.fields.material_box import MaterialBox
from freecad_fatigue.gui.fields.picking import PickList
from freecad_fatigue.gui.fields.quantity_editors import quantity_text
from freecad_fatigue.gui.i18n import mark, tr
from freecad_fatigue.gui.study_changes import selected_places, study_or_new, undo_step
from freecad_fatigue.gui.widgets.page import WARNING_STYLE
from freecad_fatigue.gui.widgets.panel import Panel


class MemberPanel(Panel):
    """With no object it makes one, in the active study or in a new study."""

    KIND: ClassVar[type[Member]]
    TITLE: ClassVar[str]
    HINT: ClassVar[str] = ""

    def __init__(self, obj: DocumentObject | None = None) -> None:
        doc = FreeCAD.ActiveDocument if obj is None else obj.Document
        title = tr(self.TITLE) if obj is None else obj.Label
        super().__init__(title, f"Fatigue_{self.KIND.__name__}", doc)
        self.obj = obj
        self.study = active_study() if obj is None else owner(obj, "Study")
        if obj is not None and obj.Problem:
            self.add_text(obj.Problem, WARNING_STYLE)
        if self.HINT:
            self.add_text(tr(self.HINT))
        self.fields = Form(self)
        self._geometry = [field.keyword for field in self.KIND.FIELDS if field.kind is GEOMETRY]
        values = self.first_values() if obj is None else values_of(obj)
        self.fields.add_fields(self.KIND.FIELDS, values, self.captions(), self.editors())
        self.fields.changed.connect(lambda: self._show_rows_in_use())
        self._show_rows_in_use()

    def first_values(self) -> Keywords:
        return {self._geometry[0]: selected_places()}

    def captions(self) -> dict[str, str]:
        return dict.fromkeys(self._geometry, "")

    def editors(self) -> dict[str, Editor]:
        return {}

    def show(self) -> None:
        super().show()
        lists = [self.fields[keyword] for keyword in self._geometry[:2]]
        if lists:
            next((picks for picks in lists if not picks.places), lists[-1]).arm()

    def _show_rows_in_use(self) -> None:
        values = {key: self.fields.value(key) for key, _ in self.KIND.ONLY_WITH.values()}
        for keyword in self.KIND.ONLY_WITH:
            self.fields.show_row(keyword, self.KIND.unmet_need(keyword, values) is None)

    def settings(self) -> Keywords:
        """What the user changed. Geometry counts where it is new, or was broken."""
        changes, shown = self.fields.changes(), self.fields.values()
        if self.obj is None or self.obj.Problem:
            changes |= {keyword: shown[keyword] for keyword in self._geometry if keyword in shown}
        return changes

    def apply(self) -> None:
        if self.obj is not None:
            require(self.obj)
            if settings := self.settings():
                editing.edit(self.obj, **settings)
            return
        settings = self.settings()
        with undo_step(self.doc, tr(self.TITLE)):
            self.create(study_or_new(self.doc, self.study), settings)

    def create(self, study: DocumentObject, settings: Keywords) -> None:
        add_member(study, self.KIND, None, settings)


class KeepOutPanel(MemberPanel):
    KIND, TITLE = KeepOut, mark("New keep-out zone")
    HINT = mark("Click a face in the 3D view, or a whole solid in the tree. No weld may touch it.")


class SheetPanel(MemberPanel):
    KIND, TITLE = Sheet, mark("New sheet settings")
    HINT = mark(
        "Only a bare surface needs a gauge: solids are measured. A trial gauge analyses a part as "
        "if it had that one."
    )

    def editors(self) -> dict[str, Editor]:
        parts = PickList(self, takes="parts")
        material = MaterialBox(self, self.study, blank=tr("The study's"))
        material.offer_parts(lambda: parts.places)
        return {"parts": parts, "material": material}


class WeldPanel(MemberPanel):
    KIND = Weld
    HINT = mark("The position is moved on to the overlap.")

    def __init__(self, weld: DocumentObject) -> None:
        super().__init__(weld)
        if weld.ResultState != CURRENT or self.study is None:
            self.add_text(tr("This weld has no current life. Run Analyze."))
            return
        self.add_facts(
            {
                tr("Design life"): (
                    format_life(weld.DesignLife, tr(weld.LifeUnit)) if weld.DesignLife else "-"
                ),
                tr("Nominal life"): format_life(weld.Life, tr(weld.LifeUnit)),
                tr("Survival"): format_percent(self.study.Survival),
                tr("Load factor"): f"{weld.LoadFactor:.3g}",
                tr("Static rupture, Ryu's s"): f"{weld.SafetyFactor:.3g}",
                tr("Peak force"): quantity_text(weld.Force.Length, "N", 4),
                tr("Crack starts in"): weld.CriticalSheet,
            },
            tr("Results"),
        )


class BoltPanel(MemberPanel):
    KIND, TITLE = Bolt, mark("New bolt")
    HINT = mark("Click the wall or the rim of each hole. A bolt joins all sheets in line with it.")

    def editors(self) -> dict[str, Editor]:
        return {"holes": PickList(self, takes="elements")}


class TwoSheetPanel(MemberPanel):
    """Of what joins a face of one sheet to a face of another."""

    def _go_on_to_second_sheet(self) -> None:
        if self.fields["face_a"].places and not self.fields["face_b"].places:
            self.fields["face_b"].arm()
