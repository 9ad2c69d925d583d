"""Designs a whole reducer.

The shafts are parallel, lie in one plane and span the housing, and each stage has an axial plane of its own. x runs
along the shafts from the housing's inner wall on the input side, and y from the input shaft toward the others.

`pairs` sizes every pair of gears roughly, and `trains` joins the most promising. `assembly` builds a gearbox around a
train, with `shafts`, `parts` and `screening`. `search` keeps the best that passes `verification`, which uses the same
ratings as the worksheet functions.
"""
