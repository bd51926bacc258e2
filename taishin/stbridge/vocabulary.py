"""Every attribute and child of the elements that are imported: used, harmless for a reason, or reported.

Names are those of ``Document``: attributes in lower case, and 1.x as 2.0 spells it. What is reported, or not listed at
all, goes into the log with its member whenever it differs from its default. A test holds this list against the schema.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Harmless:
    """Why it cannot make a result less safe. With ``up_to`` that holds only to this value, in mm."""

    reason: str
    up_to: float | None = None


@dataclass(frozen=True)
class Entry:
    """Children begin with a capital, and attributes do not."""

    used: frozenset[str] = frozenset()
    harmless: dict[str, Harmless] = field(default_factory=dict)
    #: Each with its default. Without one, that is 0, false, or an empty element.
    reported: dict[str, str] = field(default_factory=dict)


LABEL = Harmless("It only names or sorts the element.")
BY_PLACE = Harmless("What a member is, and what carries it, is found from where it stands.")
SPLICE = Harmless("Splices of the steel are taken to be as strong as the steel.")
TIES = Harmless("Spacers and web bars have no part in the standard's strengths.")
UNCOUNTED = Harmless("Leaving these bars out only lowers a strength.")
WEIGHT_ONLY = Harmless("Slabs and parapets are weighed, and add no strength.")
COVER = Harmless("The standard fixes the depth to the bars, and this cover is usual.", 70.0)
CENTRE = Harmless("The standard fixes the depth to the bars, and this one is usual.", 100.0)
LAYERS = Harmless("The standard fixes the depth to the bars, whatever lies between their layers.")
WITH_ANOTHER = Harmless("It only details another attribute, which is reported.")
SPIRAL = Harmless("Hoops are taken with 90° hooks, which is weaker than a spiral.")
WHOLE = Harmless("It moves or turns the whole building.")
DRAWING = Harmless("It serves drawings or another program, and no member depends on it.")
UNUSED_SECTION = Harmless("A member that uses it is logged itself.")
TWO_WAY = Harmless("The weight is the same, and the take-off sends it to the nearest supports.")
FILLET = Harmless("Leaving the fillets out only lowers a strength.")

VOCABULARY: dict[str, Entry] = {}


def _list(tags: str, used: str = "", reported: str = "", *harmless: tuple[Harmless, str]) -> None:
    reasons = {name: reason for reason, names in harmless for name in names.split()}
    defaults = {name: default for name, _, default in (each.partition("=") for each in reported.split())}
    VOCABULARY.update(dict.fromkeys(tags.split(), Entry(frozenset(used.split()), reasons, defaults)))


def _each(pattern: str, *parts: str) -> str:
    """``pattern`` with every combination of the words in ``parts``, and a space on each side."""
    names = [pattern]
    for part in parts:
        names = [name.replace("*", word, 1) for name in names for word in part.split()]
    return f" {' '.join(names)} "


# fmt: off
_GUID = (LABEL, "guid")
_NAMED = (LABEL, "id guid")

# The file and the model
_list("ST_BRIDGE", "version StbCommon StbModel", "StbExtensions StbCalData StbAnaModels", (DRAWING, "StbFromIfc"))
_list("StbCommon", "project_name strength_concrete StbReinforcementStrengthList StbApplyConditionsList", "",
      (LABEL, "guid app_name app_version convert_app_name convert_app_version"),
      (WHOLE, _each("global_offset_*", "x y z") + "global_rotation"))
_list("StbReinforcementStrengthList", "StbReinforcementStrength")
_list("StbReinforcementStrength", "d strength sd")
_POSITIONS = _each("Stb*_*_RebarPositionApply", "Column Beam", "RC SRC")
_list("StbApplyConditionsList", _POSITIONS, "",
      (TIES, _each("Stb*_*_BarSpacingApply", "Column Beam", "RC SRC") + _each("StbBeam_*_BarWebApply", "RC SRC")),
      (WEIGHT_ONLY, _each("Stb*_RC_BarPositionApply", "Slab Parapet")), (LAYERS, "StbWall_RC_BarPositionApply"),
      (UNUSED_SECTION, _each("Stb*_RC_BarPositionApply", "Foundation Pile")))
_list(_POSITIONS, "", "", (WITH_ANOTHER, "set_default"), (LAYERS, "interval length_to_center"),
      (COVER, "depth_cover depth_cover_side depth_cover_top_bottom"), (CENTRE, "center center_side center_top_bottom"))
_list("StbModel", "StbNodes StbAxes StbStories StbMembers StbSections", "", (SPLICE, "StbJoints"))
_list("StbNodes", "StbNode")
_list("StbNode", "id x y z", "", _GUID, (BY_PLACE, "kind id_member"))
_list("StbAxes", "StbParallelAxes StbX_Axis StbY_Axis", "StbArcAxes StbRadialAxes", (DRAWING, "StbDrawingAxes"))
_list("StbParallelAxes", "x y angle StbParallelAxis", "", (LABEL, "group_name"))
_list("StbParallelAxis StbX_Axis StbY_Axis", "name distance StbNodeIdList", "", _NAMED)
_list("StbNodeIdList", "StbNodeId")
_list("StbNodeId StbOpenId", "id")
_list("StbStories", "StbStory")
_list("StbStory", "name height kind strength_concrete", "", _NAMED, (BY_PLACE, "id_dependence StbNodeIdList"))

# Members
#: The kinds that are imported, each with the kind of its section.
MEMBERS = {"StbColumn": "Column", "StbPost": "Column", "StbGirder": "Beam", "StbBeam": "Beam", "StbSlab": "Slab",
           "StbWall": "Wall", "StbParapet": "Parapet"}
_list("StbMembers", _each("*s", " ".join(MEMBERS)) + "StbOpens",
      "StbBraces StbFootings StbStripFootings StbStrip_Footings StbPiles StbFoundationColumns")
for _tag in (*MEMBERS, "StbOpen"):
    _list(f"{_tag}s", _tag)
_MEMBER = " id name id_section kind_structure "
_list("StbColumn StbPost",
      _MEMBER + "id_node_bottom id_node_top rotate strength_concrete offset_x offset_y"
      + _each("offset_*_*", "bottom top", "x y z"),
      _each("thickness_add_*_*", "start end", "x y") + "condition_bottom=FIX condition_top=FIX StbColumnViaNode",
      _GUID, (SPLICE, _each("*_*", "joint kind_joint joint_id", "top bottom")))
_list("StbGirder StbBeam",
      _MEMBER + "id_node_start id_node_end section_io_start section_io_end isfoundation strength_concrete offset level"
      + _each("offset_*_*", "start end", "x y z"),
      _each("thickness_add_*", "top bottom right left")
      + "rotate=0 condition_start=FIX condition_end=FIX haunch_start haunch_end StbGirderViaNode",
      _GUID, (SPLICE, _each("*_*", "joint kind_joint joint_id", "start end")),
      (WITH_ANOTHER, "kind_haunch_start kind_haunch_end type_haunch_h type_haunch_v"))
_PLATE = _MEMBER + "StbNodeIdOrder StbNodeIdList StbOpenIdList StbOpen "
_list("StbSlab", _PLATE + "kind_slab thickness_add_top thickness_add_bottom isfoundation level StbSlabOffsetList",
      "direction_load=2WAY", _GUID, (TWO_WAY, "angle_load"),
      (WEIGHT_ONLY, "strength_concrete angle_main_bar_direction type_haunch"))
_list("StbWall", _PLATE + "strength_concrete offset StbWallOffsetList" + _each("slit_*", "upper bottom right left"),
      "thickness_add_right thickness_add_left ispress=false", _GUID, (BY_PLACE, "kind_layout kind_wall type_outside"))
_list("StbParapet", _MEMBER + "id_node_start id_node_end offset level", "", _GUID, (BY_PLACE, "kind_layout direction"))
_list("StbNodeIdOrder")
_list("StbOpenIdList", "StbOpenId")
_list("StbSlabOffsetList", "StbSlabOffset")
_list("StbWallOffsetList", "StbWallOffset")
_list("StbSlabOffset StbWallOffset", "id_node idnode offset_x offset_y offset_z")
_list("StbOpen", "id position_x position_y length_x length_y rotate", "", (LABEL, "guid name"),
      (UNCOUNTED, "id_section"))

# Sections
_list("StbSections",
      _each("StbSec*_*", "Column Beam", "RC SRC") + _each("StbSec*_RC", "Slab Wall Parapet")
      + "StbSecSlabDeck StbSecSlabPrecast StbSecSteel", "", (UNCOUNTED, "StbSecOpen_RC"),
      (UNUSED_SECTION, _each("StbSec*", "Column_S Column_CFT Beam_S Brace_S Foundation_RC Pile_RC Pile_S PileProduct")
       + "StbSecUndefined"))
_SECTION = " id name strength_concrete "
#: 1.x has one pair of holders for every kind, and keeps the bars' sizes and cover on the section.
_OLD_HOLDERS = " StbSecFigure StbSecBar_Arrangement "
_SPACERS = (TIES, _each("*_bar_spacing", "d strength pitch n")
            + "n_bar_spacing_x n_bar_spacing_y d_web strength_web n_web")
_CORE = (WITH_ANOTHER, "d_axial strength_axial")

_COLUMN_SIZES = _each("*_*", "d strength", "main 2nd_main band")
_COLUMN_COVER = ((COVER, _each("depth_cover_*_*", "start end", "x y")),
                 (CENTRE, _each("center_*_*", "start end", "x y")),
                 (LAYERS, "interval center_interval"), (SPIRAL, "isspiral"))
_list("StbSecColumn_RC StbSecColumn_SRC",
      _SECTION + _OLD_HOLDERS + _COLUMN_SIZES + _each("StbSec*Column_*", "Figure BarArrangement", "RC SRC")
      + "StbSecSteelFigureColumn_SRC", "kind_corner=NONE StbSecBaseProduct_SRC StbSecBaseConventional_SRC",
      (LABEL, "guid floor kind_column"), _SPACERS, _CORE, *_COLUMN_COVER)
_COLUMN_FIGURES = _each("StbSecColumn_*_*", "RC SRC", "Rect Circle")
_list(_each("StbSecFigureColumn_*", "RC SRC"), _COLUMN_FIGURES)
_list(_COLUMN_FIGURES + "StbSecRect StbSecCircle", "width_x width_y dx dy d")
_COLUMN_BARS = _each("StbSecBarColumn_*_**", "RC SRC", "Rect Circle", "Same NotSame")
_OLD_COLUMN_BARS = _each("StbSec*_Column_*", "Rect Circle", "Same Not_Same")
_list(_each("StbSecBarArrangementColumn_*", "RC SRC"), _COLUMN_BARS, "kind_corner=NONE StbSecBarColumnXReinforced",
      *_COLUMN_COVER)
_list(_COLUMN_BARS + _OLD_COLUMN_BARS,
      _COLUMN_SIZES + _each("n_*_*_*", "main 2nd_main", "x y", "1st 2nd")
      + "pos n_main n_main_total pitch_band n_band n_band_direction_x n_band_direction_y", "n_axial", _SPACERS, _CORE)

_HOLDERS = _each("StbSecSteelColumn_SRC_*", "Same NotSame ThreeTypes")
_list("StbSecSteelFigureColumn_SRC", _HOLDERS, "base_type=NONE", (SPLICE, "joint_id_top joint_id_bottom"),
      (WITH_ANOTHER, "length_embedded"))
_H, _CROSS, _OTHER = (_each("StbSecColumn_SRC_*Shape*", "Same NotSame ThreeTypes", s)
                      for s in ("H", "Cross", "Box Pipe T"))
_list(_HOLDERS, "pos" + _H + _CROSS, _OTHER)
_list(_H, "direction_type shape strength_main strength_web", "offset_x offset_y")
_list(_CROSS, _each("*_*", "shape strength_main strength_web", "x y"), _each("offset_*", "xx xy yx yy"))
_list("StbSecSteel", "StbSecRoll-H StbSecBuild-H", "",
      (UNUSED_SECTION, _each("StbSec*", "Roll-BOX Build-BOX Pipe Roll-T Roll-C Roll-L LipC FlatBar RoundBar")
       + "StbSecSteelProduct StbSecSteelUndefined StbSecRoll-LipC StbSecRoll-FB StbSecRoll-Bar"))
_list("StbSecRoll-H StbSecBuild-H", "name a b t1 t2", "", (LABEL, "type"), (FILLET, "r"))

_BEAM_SIZES = _each("*_*", "d strength", "main 2nd_main stirrup")
_BEAM_COVER = ((COVER, _each("depth_cover_*", "left right top bottom")), (CENTRE, _each("center_*", "top bottom side")),
               (LAYERS, "interval center_interval"),
               (Harmless("Only the bars at the ends enter a girder's strength."), "length_bar_start length_bar_end"))
_list("StbSecBeam_RC StbSecBeam_SRC",
      _SECTION + _OLD_HOLDERS + _BEAM_SIZES + _each("StbSec*Beam_*", "Figure BarArrangement", "RC SRC")
      + "isoutin StbSecSteelFigureBeam_SRC", "", (LABEL, "guid floor kind_beam"), (BY_PLACE, "isfoundation iscanti"),
      _SPACERS, *_BEAM_COVER)
_BEAM_FIGURES = _each("StbSecBeam_*_*", "RC SRC", "Straight Taper Haunch")
_OLD_FIGURES = " StbSecStraight StbSecTaper StbSecHaunch "
_list(_each("StbSecFigureBeam_*", "RC SRC"), _BEAM_FIGURES)
_list(_BEAM_FIGURES + _OLD_FIGURES,
      "pos width depth depth_base depth_tip" + _each("*_*", "width depth", "start center end"))
_BEAM_BARS = _each("StbSecBarBeam_*_*", "RC SRC", "Same ThreeTypes StartEnd")
_OLD_BEAM_BARS = _each("StbSecBeam_*_Section", "Same Start_End Start_Center_End")
_list(_each("StbSecBarArrangementBeam_*", "RC SRC"), _BEAM_BARS, "StbSecBarBeamXReinforced", *_BEAM_COVER)
_list(_BEAM_BARS + _OLD_BEAM_BARS,
      _BEAM_SIZES + _each("n_*_*_*", "main 2nd_main", "top bottom", "1st 2nd 3rd") + "pos n_stirrup pitch_stirrup", "",
      _SPACERS, (LABEL, "pos_name"))
_BEAM_STEEL = _each("StbSecSteelBeam_SRC_*", "Straight Taper Joint Haunch FiveTypes")
_list("StbSecSteelFigureBeam_SRC", _BEAM_STEEL, "offset level", (SPLICE, "joint_id_start joint_id_end"))
_list(_BEAM_STEEL, "pos shape strength_main strength_web", "", (LABEL, "pos_name"))

_WALL_COVER = (LAYERS, "depth_cover_outside depth_cover_inside")
_list("StbSecWall_RC", _SECTION + _OLD_HOLDERS + "depth StbSecFigureWall_RC StbSecBarArrangementWall_RC", "", _GUID,
      _WALL_COVER, (UNCOUNTED, "BarArrangementOpen"))
_list("StbSecFigureWall_RC", "StbSecWall_RC_Straight")
_list("StbSecWall_RC_Straight", "t")
_NETS = _each("StbSecBarWall_RC_*", "Single Zigzag DoubleNet InsideAndOutside")
_OLD_NETS = _each("StbSec*", "Single Zigzag Double_Net Inside_And_Outside")
_list("StbSecBarArrangementWall_RC", _NETS, "", _WALL_COVER, (UNCOUNTED, "StbSecBarWall_RC_Edge StbSecBarWall_RC_Open"))
_list(_NETS + _OLD_NETS, "pos strength d pitch", "", (Harmless("The weakest part's bars are taken."), "pos2"))

_list("StbSecSlab_RC StbSecSlabDeck StbSecSlabPrecast",
      "id isearthen iscanti StbSecFigure StbSecFigureSlab_RC StbSecFigureSlabDeck StbSecFigureSlabPrecast "
      "StbSecProductSlabDeck StbSecProductSlabPrecast", "", (LABEL, "guid name"), (BY_PLACE, "isfoundation"),
      (WEIGHT_ONLY, "strength_concrete product_type precast_type depth_cover_top depth_cover_bottom"
       + _each("StbSecBarArrangementSlab*", "_RC Deck Precast") + "StbSecBar_Arrangement"))
_SLAB_FIGURES = _each("StbSecSlab_RC_*", "Straight Taper Haunch")
_list("StbSecFigureSlab_RC", _SLAB_FIGURES)
_list(_SLAB_FIGURES, "depth", "", (Harmless("The mean of the depths is weighed."), "pos"))
_list("StbSecFigureSlabDeck StbSecFigureSlabPrecast", "StbSecSlabDeckStraight StbSecSlabPrecastStraight")
_list("StbSecSlabDeckStraight StbSecSlabPrecastStraight", "depth depth_concrete")
_list("StbSecProductSlabDeck StbSecProductSlabPrecast", "depth depth_deck", "",
      (LABEL, "product_company product_name product_code"))

_PARAPETS = _each("StbSecParapet_RC_Type*", "L T I")
_list("StbSecParapet_RC", "id StbSecFigureParapet_RC", "", (LABEL, "guid name"),
      (WEIGHT_ONLY, "strength_concrete StbSecBarArrangementParapet_RC"))
_list("StbSecFigureParapet_RC", _PARAPETS)
_list(_PARAPETS, "t_t depth_h t_t1 depth_h1 depth_h2", "",
      (Harmless("It places the lip, which weighs the same."), "depth_h3"))

_list("StbSecFigure", "StbSecRect StbSecCircle" + _OLD_FIGURES)
_list("StbSecBar_Arrangement", _OLD_COLUMN_BARS + _OLD_BEAM_BARS + _OLD_NETS)
# fmt: on
