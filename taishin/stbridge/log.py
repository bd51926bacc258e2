"""What was skipped or assumed, by reason and by element."""

from collections import defaultdict
from xml.etree.ElementTree import Element

from diagnosis.messages.text import Text
from taishin.stbridge.document import label


class Log:
    def __init__(self) -> None:
        #: Each reason with the elements that it applies to, in order and once each.
        self.skipped: defaultdict[Text, dict[str, None]] = defaultdict(dict)
        self.assumed: defaultdict[Text, dict[str, None]] = defaultdict(dict)
        #: What marks the rows of an element.
        self.remarks: defaultdict[Element, dict[Text, None]] = defaultdict(dict)

    def skip(self, element: Element, en: str, ja: str) -> None:
        self.skipped[Text(en, ja)][label(element)] = None
        self.remarks[element][Text(en, ja)] = None

    def assume(self, element: Element, en: str, ja: str) -> None:
        self.note(label(element), en, ja)
        self.remarks[element][Text(en, ja)] = None

    def note(self, name: str, en: str, ja: str) -> None:
        """An adaptation that marks no row."""
        self.assumed[Text(en, ja)][name] = None
