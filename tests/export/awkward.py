from dataclasses import replace

from arrival.families import generate

NAMES = (
    "50% & $x_1$",
    "</script>",
    "=1+1",
    '\\input{x} "é" 中',
    "a,b]]><!--",
    "~^#",
    "007",
    "q",
    "r",
)

# A run of 1,022 steps.
AWKWARD = replace(generate("counter", 9), names=(*NAMES, "d", "dbar"), name="</title> 100%", S=(0,))
