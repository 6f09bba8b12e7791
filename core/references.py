"""The works that results cite."""

PHAM_2007 = (
    "Pham L, Boudreaux S, Karhbet S, Price B, Ackleh AS, Carter J, Pal N (2007). Population "
    "estimates of Hyla cinerea (Schneider) (Green Tree Frog) in an urban environment. "
    "Southeastern Naturalist 6:203-216."
)
ACKLEH_2010 = (
    "Ackleh AS, Carter J, Cole L, Nguyen T, Monte J, Pettit C (2010). Measuring and modeling the "
    "seasonal changes of an urban Green Treefrog (Hyla cinerea) population. Ecological Modelling."
)
GOVINDARAJULU_2005 = (
    "Govindarajulu P, Altwegg R, Anholt BR (2005). Matrix model investigation of invasive species "
    "control: bullfrogs on Vancouver Island. Ecological Applications 15:2161-2170."
)
LEBRETON_1992 = (
    "Lebreton JD, Burnham KP, Clobert J, Anderson DR (1992). Modeling survival and testing "
    "biological hypotheses using marked animals: a unified approach with case studies. "
    "Ecological Monographs 62:67-118."
)
WEIR_2009 = (
    "Weir L, Fiske IJ, Royle JA (2009). Trends in anuran occupancy from northeastern states of the "
    "North American Amphibian Monitoring Program."
)
ROYLE_LINK_2005 = (
    "Royle JA, Link WA (2005). A general class of multinomial mixture models for anuran calling "
    "survey data. Ecology 86:2505-2512."
)
