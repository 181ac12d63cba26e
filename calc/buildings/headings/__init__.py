"""What a heading means: which input its column holds, in what unit, and for what period.

`recognition` is the way in. It tries a name that is known whole (`by_name`), and then the single words (`by_words`).
"""
