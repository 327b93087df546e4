using static AttributableRisk.Coverage.ModelFamilies;

namespace AttributableRisk.Coverage;

/// <summary>Cox models of constant hazards, with a PAF at the time 1.</summary>
internal static class SurvivalFamilies
{
    private const int OtherDeath = 2;

    public static Family[] All { get; } =
    [
        Simple("Cox", Model),
        Simple("Cox, common outcome", Model, isCommon: true),
        Simple("Cox, strata", "disease ~ dose + strata(age)"),
        new("Cox, late entry", LateEntry),
        new("Cox, competing events", Competing),
        new("Cox, changing exposure", setting =>
            AwkwardStudies.ChangingExposure(
                new(setting, World.FromHazard, isCommon: true),
                visits: 2,
                redrawn: 1,
                lost: 0.2
            )
        ),
        new("Cox, share of observed cases", AsObserved),
    ];

    private static Family Simple(string name, string model, bool isCommon = false) => new(name, setting =>
        {
            var world = new World(setting, World.FromHazard, isCommon: isCommon);
            Estimate Analyse(Random random) =>
                WithLosses(random, world, otherHazard: _ => 0)
                    .Data()
                    .Cox(model, "time", count: "people")
                    .Paf(NoExposure, time: 1);

            return new(world.Paf, Analyse);
        });

    /// <summary>People enter at the times 0, 0.2 and 0.4 with equal chances.</summary>
    private static Design LateEntry(Setting setting)
    {
        var world = new World(setting, World.FromHazard);
        Estimate Analyse(Random random)
        {
            IEnumerable<Row> FollowGroup(Group group, int people) =>
                random
                    .Multinomial(people, [1, 1, 1])
                    .SelectMany((wave, at) => Follow(random, group, wave, 0.2 * at, until: 1, world.Product(group)));

            StudyData data = EachGroup(random, world, FollowGroup).Data(("entry", row => row.Entry));
            return data.Cox("Surv(entry, time, disease) ~ dose + age", count: "people").Between(0, 1).Paf(NoExposure);
        }

        return new(world.Paf, Analyse);
    }

    /// <summary>Other deaths are about as common as the disease, and the exposure doubles their hazard.</summary>
    private static Design Competing(Setting setting)
    {
        var world = new World(setting, World.FromHazard, isCommon: true);
        double OtherHazard(Group group) => world.OverallRisk * Math.Pow(2, group.Dose - setting.Exposure);
        double Incidence(Group group)
        {
            double all = world.Product(group) + OtherHazard(group);
            return group.Share * world.Product(group) / all * World.FromHazard(all);
        }

        Estimate Analyse(Random random) =>
            WithLosses(random, world, OtherHazard)
                .Data()
                .Cox(Model, "time", count: "people", caseValue: "1")
                .WithCompeting($"{OtherDeath}")
                .Paf(NoExposure, time: 1);

        double truth = 1 - world.Groups.Sum(group => Incidence(group with { Dose = 0 })) / world.Groups.Sum(Incidence);
        return new(truth, Analyse);
    }

    /// <summary>
    /// Each person's exposure is drawn again at the time 0.5. The PAF is of the cases in the follow-up as it was, of
    /// which an exposed one is due to the exposure with the chance 1 − 1/ratio.
    /// </summary>
    private static Design AsObserved(Setting setting)
    {
        const double Half = 0.5;
        var world = new World(setting, World.FromHazard, isCommon: true);
        Group[] Alike(Group group) => Array.FindAll(world.Groups, other => other.Stratum == group.Stratum);
        double RiskInHalf(Group group) => World.FromHazard(Half * world.Product(group));
        double Cases(Group group)
        {
            double survivors = Alike(group).Sum(first => first.Share * World.Strata * (1 - RiskInHalf(first)));
            return group.Share * RiskInHalf(group) * (1 + survivors);
        }

        IEnumerable<Row> Person(Random random, int id)
        {
            Group group = random.Pick(world.Groups, each => each.Share);
            foreach (double start in new[] { 0, Half })
            {
                double wait = -Math.Log(1 - random.NextDouble()) / world.Product(group);
                bool isCase = wait < Half;
                yield return new(group, isCase ? 1 : 0, People: 1)
                {
                    Entry = start,
                    Time = start + Math.Min(wait, Half),
                    Unit = id,
                };
                if (isCase)
                {
                    yield break;
                }

                group = random.Pick(Alike(group), each => each.Share);
            }
        }

        Estimate Analyse(Random random) =>
            Enumerable
                .Range(0, world.People)
                .SelectMany(id => Person(random, id))
                .Data(("entry", row => row.Entry))
                .Cox("Surv(entry, time, disease) ~ dose + age", person: "unit")
                .AsObserved(1)
                .Paf(NoExposure);

        double exposedShare = world.Groups.Where(group => group.IsExposed).Sum(Cases) / world.Groups.Sum(Cases);
        return new(exposedShare * (1 - 1 / world.Ratio), Analyse);
    }

    /// <summary>One person in five is lost at the time 0.5.</summary>
    private static IEnumerable<Row> WithLosses(Random random, World world, Func<Group, double> otherHazard)
    {
        IEnumerable<Row> FollowGroup(Group group, int people)
        {
            Row[] Until(double time, int count) =>
                Follow(random, group, count, entry: 0, time, world.Product(group), otherHazard(group));

            int lost = random.Binomial(people, 0.2);
            return [.. Until(0.5, lost), .. Until(1, people - lost)];
        }

        return EachGroup(random, world, FollowGroup);
    }

    private static IEnumerable<Row> EachGroup(Random random, World world, Func<Group, int, IEnumerable<Row>> follow)
    {
        int[] sizes = random.Multinomial(world.People, world.Groups.Select(group => group.Share));
        return world.Groups.Zip(sizes, follow).SelectMany(rows => rows);
    }

    private static Row[] Follow(
        Random random,
        Group group,
        int people,
        double entry,
        double until,
        double hazard,
        double otherHazard = 0
    )
    {
        double all = hazard + otherHazard;
        double risk = World.FromHazard(all * (until - entry));
        int events = random.Binomial(people, risk);
        Row Event()
        {
            double time = entry - Math.Log(1 - risk * random.NextDouble()) / all;
            bool isOther = otherHazard > 0 && random.NextDouble() < otherHazard / all;
            return new(group, isOther ? OtherDeath : 1, People: 1) { Entry = entry, Time = time };
        }

        return [.. Draw.Repeat(events, Event), new(group, Outcome: 0, people - events) { Entry = entry, Time = until }];
    }
}
