"""The joint's panel."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from freecad_fatigue.core.errors import FatigueError
from freecad_fatigue.core.progress import SILENT
from freecad_fatigue.document.assembly.assembly import SIDES, Assembly
from freecad_fatigue.document.features.feature import Keywords, require
from freecad_fatigue.document.objects import Joint
from freecad_fatigue.document.operations import editing
from freecad_fatigue.document.operations.joint_plans import (
    JointPlan,
    detached,
    plan_joint,
    prepare_edit,
)
from freecad_fatigue.document.operations.proposals import Proposal, by_sheet
from freecad_fatigue.document.picks.places import Place
from freecad_fatigue.document.properties.fields import DocumentObject
from freecad_fatigue.gui.fields.editors import Editor
from freecad_fatigue.gui.fields.joint_fields import (
    OptionsEditor,
    method_box,
    new_joint_editors,
    usual_method,
)
from freecad_fatigue.gui.i18n import mark, tr
from freecad_fatigue.gui.study_changes import selected_places
from freecad_fatigue.gui.widgets.page import button

from .joint_preview import JointPreview, Work
from .members import TwoSheetPanel

_RESIDUAL = "residual_stress"


class JointPanel(TwoSheetPanel):
    KIND, TITLE = Joint, mark("New joint")

    def __init__(self, joint: DocumentObject | None = None) -> None:
        super().__init__(joint)
        self.residual_button = button(tr("Find residual stress…"), self._find_residual_stress)
        self.fields.section(tr("Welds")).addRow(self.residual_button)
        self.preview = JointPreview(self, self.fields, self._prepare, self._places)
        self.preview.on_shown.append(self._make_way)
        self.fields.section(tr("Sheets")).addRow(self.preview.facts)
        self.preview.follow([field.keyword for field in Joint.FIELDS if field.keyword])
        self.fields["method"].changed.connect(lambda: self._change_method())
        self._show_options()

    def first_values(self) -> Keywords:
        places = selected_places()
        sides = [[place] for place in places]
        with suppress(FatigueError):  # the preview says what is wrong with them
            sides = by_sheet(Assembly(self.study), places)
        return {"method": self._usual_method(), **dict(zip(SIDES, sides, strict=False))}

    def captions(self) -> dict[str, str]:
        return {"options": ""}

    def editors(self) -> dict[str, Editor]:
        if self.obj is None:
            return {**new_joint_editors(), "options": OptionsEditor(self._usual_method())}
        return {"method": method_box(), "options": OptionsEditor(self.obj.Method)}

    def show(self) -> None:
        super().show()
        self.preview.update()
        if self.fields["face_a"].places and self.fields["face_b"].places:
            self.fields["face_b"].arm(False)
        self.fields["face_a"].changed.connect(lambda: self._go_on_to_second_sheet())

    def settings(self) -> Keywords:
        settings = super().settings()
        if "method" in settings:  # or else options that look unchanged would be dropped
            settings["options"] = self.fields["options"].value()
        return settings

    def create(self, study: DocumentObject, settings: Keywords) -> None:
        editing.add_joint(study, **settings)

    def _usual_method(self) -> str:
        return usual_method(getattr(self.study, "Material", "Mild steel"), self.study)

    def _change_method(self) -> None:
        self.fields["options"].set_method(self.fields.value("method"))
        self._show_options()

    def _show_options(self) -> None:
        self.residual_button.setVisible(_RESIDUAL in self.fields["options"].parts)

    def _places(self) -> list[Place]:
        return [place for side in SIDES for place in self.fields[side].places]

    def _prepare(self) -> Work | None:
        if not (self.fields["face_a"].places and self.fields["face_b"].places):
            return None
        given = {key: value for key, value in self.settings().items() if value is not None}
        plan: Callable[[], JointPlan]
        if self.obj is None:
            label = tr(self.TITLE)
            settings = detached(Joint.checked(self.doc, label, given))
            plan = partial(plan_joint, Assembly(self.study), label, settings)
        else:
            require(self.obj)
            plan = prepare_edit(self.obj, Joint.checked(self.doc, self.obj.Label, self.settings()))
        return lambda _monitor: Proposal([plan()])

    def _make_way(self) -> None:
        for side in SIDES:  # they would hide the region
            self.sketch.erase(self.fields[side].key)

    def _find_residual_stress(self) -> None:
        from freecad_fatigue.gui.dialogs.residual import ResidualDialog

        def take(stress: float) -> None:
            if part := self.fields["options"].parts.get(_RESIDUAL):
                part.set_value(stress)

        with self.reporting():
            work = self._prepare()
            plans = work(SILENT).plans if work else []
            dialog = ResidualDialog(plans[0] if plans else None, take)
            self.on_release.append(dialog.close)
            dialog.show()
