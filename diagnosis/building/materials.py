"""Strengths of existing bars and steel for diagnosis, by grade name, in N/mm2.

Round bars take 294 and deformed bars their specified yield + 49 (confirmed in a secondary source on the 2017
edition). The old names in kgf/mm2 are read as the grades that replaced them, as published reports do.
"""

BAR_GRADES = {
    "SR24": 294.0, "SR235": 294.0, "SR30": 294.0, "SR295": 294.0,
    "SD24": 284.0, "SD235": 284.0,
    "SD30": 344.0, "SD30A": 344.0, "SD30B": 344.0, "SD295": 344.0, "SD295A": 344.0, "SD295B": 344.0,
    "SD35": 394.0, "SD345": 394.0,
    "SD40": 439.0, "SD390": 439.0,
    "SD50": 539.0, "SD490": 539.0,
}  # fmt: skip

#: Where the grade is unknown and the building dates from 1955 or later. Older bars must be tested.
UNKNOWN_ROUND = 240.0
UNKNOWN_DEFORMED = 300.0

#: Encased steel: 1.1 times the specified yield, rounded down (258 for SS41 in a published report).
STEEL_GRADES = {
    "SS41": 258.0, "SS400": 258.0, "SM41": 258.0, "SM400": 258.0, "SN400": 258.0,
    "SM50": 357.0, "SM490": 357.0, "SN490": 357.0,
}  # fmt: skip
