using static AttributableRisk.Coverage.AwkwardStudies;
using static AttributableRisk.Coverage.ModelFamilies;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Coverage;

/// <summary>One design, with every figure drawn from a continuous range.</summary>
/// <param name="Kind">The kind of study and its estimator.</param>
/// <param name="Figures">What was drawn, in words.</param>
/// <param name="Design">Its truth and its studies.</param>
/// <param name="Warnings">Words from each warning of a cause that this kind of design can have.</param>
internal sealed record RandomDesign(string Kind, string Figures, Design Design, string[] Warnings)
{
    private const string StrataDiffer = "ratio differs between strata";
    private const string TermsDiffer = "differs with 'age'";
    private const string Overdispersed = "overdispersed";

    private static readonly (string Name, Func<Dice, Design> Draw, string[] Warnings)[] Kinds =
    [
        ("One table", OneTable, []),
        ("Mantel–Haenszel", MantelHaenszel, [StrataDiffer]),
        ("Logistic, cohort", dice => Logistic(dice, Cohort), [TermsDiffer]),
        ("Logistic, case-control", dice => Logistic(dice, CaseControl), [TermsDiffer]),
        ("Conditional logistic", Matched, []),
        ("Modified Poisson", ModifiedPoisson, [TermsDiffer]),
        ("A subgroup's PAF", Subgroup, ["differs between the subgroups"]),
        ("Poisson model of areas", dice => InAreas(dice, dice.World(), ByPoissonModel), [Overdispersed]),
        ("Table of areas", dice => InAreas(dice, dice.World(confounded: false), ByTable), [Overdispersed]),
        ("Unequal weights", UnequalWeights, ["weights are so unequal"]),
        ("Few exposed clusters", FewClusters, []),
        ("Cox with ties", Ties, ["heavily tied", TermsDiffer]),
        ("Cox, changing exposure", Changing, []),
        ("Published levels", Levels, []),
        ("Difference of two models", dice => AdjustedLessCrude(dice.World(World.FromOdds)), ["rests on few cases"]),
    ];

    public static IEnumerable<string> KindNames => Kinds.Select(kind => kind.Name);

    /// <summary>The kinds take turns. A design depends on its own number and the seed alone.</summary>
    public static RandomDesign Numbered(int number, int seed)
    {
        var (name, draw, warnings) = Kinds[number % Kinds.Length];
        var dice = new Dice(seed, number);
        Design design = draw(dice);
        return new(name, dice.Thrown, design, warnings);
    }

    private static Estimate ByTable(StudyData data) => data.PersonTime("disease", "dose", "time").Paf();

    private static Design OneTable(Dice dice)
    {
        StudyDesign design = dice.Design();
        World world = dice.World(design == Cohort ? World.FromOdds : null, confounded: false);
        return new(world.Paf, random => random.Sample(world, design).Table(design).Paf());
    }

    private static Design MantelHaenszel(Dice dice)
    {
        StudyDesign design = dice.Design();
        World world = dice.World(design == Cohort ? World.FromOdds : null, mayInteract: true);
        return new(world.Paf, random => random.Sample(world, design).ByConfounder(design).Paf());
    }

    private static Design Logistic(Dice dice, StudyDesign design)
    {
        World world = dice.World(design == Cohort ? World.FromOdds : null, mayInteract: true);
        return new(world.Paf, random =>
            random.Sample(world, design).Rows().Data().Logistic(design, Model, "people").Paf(NoExposure)
        );
    }

    private static Design Matched(Dice dice)
    {
        World world = dice.World(mostCases: 300);
        int controls = dice.Whole("controls", 1, 4);
        StudyData Data(Random random) =>
            random
                .MatchedSets(world, cases: 1, controls)
                .SelectMany((set, at) => set.Rows().Select(row => row with { Unit = at }))
                .Data();
        return new(world.Paf, random => Data(random).ConditionalLogistic("disease ~ dose", "unit").Paf(NoExposure));
    }

    private static Design ModifiedPoisson(Dice dice)
    {
        World world = dice.World(risk => Math.Min(risk, 0.95), mayInteract: true, leastRisk: 0.05);
        return new(world.Paf, random =>
            random.Sample(world, Cohort).Rows().Data().ModifiedPoisson(Model, count: "people").Paf(NoExposure)
        );
    }

    /// <summary>That of the confounder's highest level.</summary>
    private static Design Subgroup(Dice dice)
    {
        const int Highest = World.Strata - 1;
        World world = dice.World(World.FromOdds, mayInteract: true);
        double Cases(Func<Group, Group> change) =>
            world.Groups.Where(group => group.Stratum == Highest).Sum(group => group.Share * world.Risk(change(group)));
        Estimate Analyse(Random random) =>
            random.Sample(world, Cohort).Rows().Data().Logistic(Cohort, Model, "people").PafBy(NoExposure, "age")[
                Highest
            ];
        return new(1 - Cases(group => group with { Dose = 0 }) / Cases(group => group), Analyse);
    }

    private static Design InAreas(Dice dice, World world, Func<StudyData, Estimate> analyse) =>
        Areas(
            world,
            dice.Whole("areas", 10, 200),
            dice.OnLogScale("dispersion", 1, 10),
            dice.Between("spread of sizes", 0, 1),
            analyse
        );

    private static Design UnequalWeights(Dice dice) =>
        Weighted(
            dice.World(World.FromOdds, mostCases: 400, leastRisk: 0.08),
            dice.Between("spread of weights", 0.2, 1.6),
            dice.OnLogScale("weight per step", 0.7, 1.4)
        );

    private static Design FewClusters(Dice dice)
    {
        World world = dice.World(World.FromOdds);
        int clusters = dice.Whole("clusters", 6, 80);
        int exposed = dice.Whole("exposed", 1, clusters / 2);
        return ExposedClusters(
            world,
            clusters,
            exposed,
            dice.Between("spread of sizes", 0, 1),
            dice.Between("spread of risks", 0, 0.8)
        );
    }

    private static Design Ties(Dice dice) =>
        Visits(
            dice.World(World.FromHazard, mayInteract: true, leastRisk: 0.02),
            dice.Whole("visits", 1, 30),
            dice.Between("lost", 0, 0.5)
        );

    private static Design Changing(Dice dice) =>
        ChangingExposure(
            dice.World(World.FromHazard, mostCases: 200, leastRisk: 0.15),
            dice.Whole("visits", 2, 4),
            dice.Between("redrawn", 0.1, 1),
            dice.Between("lost", 0, 0.5)
        );

    private static Design Levels(Dice dice) =>
        PublishedLevels(
            dice.World(confounded: false, doses: dice.Whole("levels", 2, 5)),
            dice.OnLogScale("tilt", 0.5, 2)
        );
}
