"""One clean log as text, and what any spelling of it must be read as."""

CLEAN = "date,pond,tag,length_mm\n2025-05-02,Étang,007,48.9\n2025-05-13,NA,1E5,41\n"


WANTED = {
    "date": ["2025-05-02", "2025-05-13"],
    "pond": ["Étang", "NA"],
    "tag": ["007", "1E5"],
    "length_mm": ["48.9", "41"],
}
