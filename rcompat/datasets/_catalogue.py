"""The data sets: what each holds and whose work it is."""

#: Name: (title, source). The R package that has it comes last, in brackets.
CATALOGUE = {
    "USArrests": (
        "Arrests per 100,000 residents of the US states, 1973",
        "World Almanac 1975; US Statistical Abstracts 1975; McNeil 1977 (datasets)",
    ),
    "UScitiesD": ("Miles between 10 US cities", "provided by Pierre Legendre (datasets)"),
    "eurodist": (
        "Kilometres by road between 21 European cities",
        "Crystal 1990, The Cambridge Encyclopaedia (datasets)",
    ),
    "iris": ("Sepals and petals of 150 irises", "Anderson 1935; Fisher 1936 (datasets)"),
    "faithful": (
        "272 eruptions of the Old Faithful geyser",
        "Azzalini and Bowman 1990; Härdle 1991 (datasets)",
    ),
    "mtcars": ("Road tests of 32 cars", "Motor Trend 1974; Henderson and Velleman 1981 (datasets)"),
    "swiss": (
        "Fertility and living conditions in 47 Swiss provinces, about 1888",
        "Princeton's Office of Population Research; Mosteller and Tukey 1977 (datasets)",
    ),
    "state.x77": (
        "Eight facts about the 50 US states, mostly of the 1970s",
        "US Bureau of the Census 1977 (datasets)",
    ),
    "USJudgeRatings": (
        "Lawyers' ratings of 43 judges of the US Superior Court",
        "New Haven Register, 14 January 1977; John Hartigan (datasets)",
    ),
    "attitude": (
        "Clerks' opinions in 30 departments of a financial firm",
        "Chatterjee and Price 1977 (datasets)",
    ),
    "ruspini": ("75 points in four groups", "Ruspini 1970 (cluster)"),
    "votes.repub": (
        "Republican share of the presidential vote by state, 1856 to 1976",
        "Peterson 1973; Scammon, American Votes 12 (cluster)",
    ),
    "flower": ("Mixed traits of 18 flowers", "Struyf, Hubert and Rousseeuw 1996 (cluster)"),
    "animals": ("Six binary traits of 20 animals", "Kaufman and Rousseeuw 1990 (cluster)"),
    "agriculture": ("Wealth and farm work in 12 EU countries, 1993", "Eurostat 1994 (cluster)"),
    "xclara": ("3,000 points in three groups", "Struyf, Hubert and Rousseeuw 1996 (cluster)"),
    "multishapes": ("1,100 points in five shapes, with noise", "Kassambara (factoextra)"),
    "Linnerud": ("Exercise and physique of 20 men", "Linnerud; Tenenhaus 1998, via scikit-learn"),
    "TIC2021": ("Use of ICT in 27 EU countries, 2021; downloaded on first use", "Eurostat (CDR)"),
}
