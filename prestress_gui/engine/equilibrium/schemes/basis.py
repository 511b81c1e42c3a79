"""What both methods by equilibrium assume, for the sheets."""

EQUILIBRIUM_BASIS = [
    "Concrete is net of bars, strands and ducts. Depths z are below the member's gross centroid, and a gradient g is "
    "the increase of stress with depth. A raised number in brackets is that of the step.",
    "Structural steel is elastic and fully connected. Its stresses are reported, but not checked.",
    "Until it is grouted, a tendon slides, and follows the mean strain at its level. Unless it has an age for "
    "grouting, that is once all the tendons of its age are stressed.",
    "Losses and the long-term state are for uncracked sections. In service a section cracks wherever its uncracked "
    "stress passes the tensile strength, and the supports keep the member continuous. A section that permanent load "
    "cracks is given no crack width. The tension checks use the uncracked stress.",
]
