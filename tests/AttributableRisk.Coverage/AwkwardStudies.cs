using MathNet.Numerics.Distributions;
using static AttributableRisk.Coverage.ModelFamilies;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Coverage;

/// <summary>
/// Studies that leave a textbook's assumptions by any amount, for both the grid and the random designs.
/// </summary>
internal static class AwkwardStudies
{
    public static Estimate ByPoissonModel(StudyData data) => data.Poisson(Model, "time").Paf(NoExposure);

    /// <summary>
    /// Areas with fixed person-time, each all in one group. Their rates vary about the group's by a gamma factor, so
    /// that an average area's count has this dispersion.
    /// </summary>
    public static Design Areas(
        World world,
        int areas,
        double dispersion,
        double sizeSpread,
        Func<StudyData, Estimate> analyse
    )
    {
        int exposed = Math.Clamp((int)Math.Round(areas * world.Setting.Exposure), 2, areas - 2);
        Group[] groups =
        [
            .. Enumerable.Range(0, areas).Select(area => new Group(area % World.Strata, area < exposed ? 1 : 0, 0)),
        ];
        double[] sizes = Sizes(areas, sizeSpread);
        double Cases(Func<Group, Group> change) =>
            groups.Zip(sizes, (group, size) => size * world.Risk(change(group))).Sum();
        double timePerSize = world.Setting.Cases / Cases(group => group);
        double shape = (double)world.Setting.Cases / areas / (dispersion - 1);

        Row Area(Random random, Group group, double time)
        {
            double factor = dispersion > 1 ? Gamma.Sample(random, shape, shape) : 1;
            double mean = factor * time * world.Risk(group);
            return new(group, mean > 0 ? Poisson.Sample(random, mean) : 0, People: 1) { Time = time };
        }

        StudyData Data(Random random) =>
            groups.Zip(sizes, (group, size) => Area(random, group, size * timePerSize)).Data();
        return new(1 - Cases(Unexposed) / Cases(group => group), random => analyse(Data(random)));
    }

    /// <summary>
    /// Each person's weight is log-normal with this spread, times a factor for each step up the confounder. The sample
    /// is thinned in proportion to that factor, so the weighted population is the world's.
    /// </summary>
    public static Design Weighted(World world, double spread, double perStep)
    {
        double Factor(Group group) => Math.Pow(perStep, group.Stratum);
        Group[] sampled = Array.ConvertAll(world.Groups, group => group with { Share = group.Share / Factor(group) });

        IEnumerable<Row> OneByOne(Random random, Row row) =>
            Draw.Repeat((int)row.People, () =>
                row with
                {
                    People = 1,
                    Weight = Factor(row.Group) * LogNormal.Sample(random, 0, spread),
                }
            );

        Estimate Analyse(Random random) =>
            random
                .Cohort(sampled, world.People, world.Risk)
                .Rows()
                .SelectMany(row => OneByOne(random, row))
                .Data()
                .WithSurvey("weight")
                .Logistic(Cohort, Model)
                .Paf(NoExposure);
        return new(world.Paf, Analyse);
    }

    /// <summary>
    /// Whole clusters are exposed or not. Each one's risk departs from its group's by a uniform factor about 1, up to
    /// the spread, or as far as leaves every risk below 1.
    /// </summary>
    public static Design ExposedClusters(World world, int clusters, int exposed, double sizeSpread, double riskSpread)
    {
        double[] sizes = Sizes(clusters, sizeSpread);
        Group[] GroupsOf(int cluster) =>
            [
                .. Enumerable
                    .Range(0, World.Strata)
                    .Select(stratum => new Group(stratum, cluster < exposed ? 1 : 0, 1.0 / World.Strata)),
            ];
        double Cases(Func<Group, Group> change) =>
            sizes.Select((size, cluster) => size * GroupsOf(cluster).Average(group => world.Risk(change(group)))).Sum();
        double peoplePerSize = world.Setting.Cases / Cases(group => group);
        sizes = Array.ConvertAll(sizes, size => Math.Ceiling(size * peoplePerSize));
        double spread = Math.Min(riskSpread, 1 / world.Groups.Max(world.Risk) - 1);

        IEnumerable<Row> Cluster(Random random, int cluster)
        {
            double factor = 1 + spread * (2 * random.NextDouble() - 1);
            Counts[] counts = random.Cohort(GroupsOf(cluster), (int)sizes[cluster], group =>
                factor * world.Risk(group)
            );
            return counts.Rows().Select(row => row with { Unit = cluster });
        }

        Estimate Analyse(Random random) =>
            Enumerable
                .Range(0, clusters)
                .SelectMany(cluster => Cluster(random, cluster))
                .Data()
                .Logistic(Cohort, Model, "people", cluster: "unit")
                .Paf(NoExposure);
        return new(1 - Cases(Unexposed) / Cases(group => group), Analyse);
    }

    /// <summary>
    /// Cases are found only at evenly spaced visits up to the time 1. Some people are lost after each.
    /// </summary>
    public static Design Visits(World world, int visits, double lost)
    {
        IEnumerable<Row> Follow(Random random, Group group, int people)
        {
            for (int visit = 1; visit <= visits; visit++)
            {
                double time = (double)visit / visits;
                int cases = random.Binomial(people, World.FromHazard(world.Product(group) / visits));
                int leaving = visit == visits ? people - cases : random.Binomial(people - cases, lost / visits);
                yield return new(group, Outcome: 1, cases) { Time = time };
                yield return new(group, Outcome: 0, leaving) { Time = time };
                people -= cases + leaving;
            }
        }

        Estimate Analyse(Random random) =>
            world
                .Groups.Zip(random.Multinomial(world.People, world.Groups.Select(group => group.Share)))
                .SelectMany(each => Follow(random, each.First, each.Second))
                .Data()
                .Cox(Model, "time", count: "people")
                .Paf(NoExposure, time: 1);
        return new(world.Paf, Analyse);
    }

    /// <summary>
    /// At each of some evenly spaced visits, a person's exposure is drawn again with some chance, and some people are
    /// lost. The PAF is of the risk by the time 1.
    /// </summary>
    public static Design ChangingExposure(World world, int visits, double redrawn, double lost)
    {
        Group[] Alike(Group group) => Array.FindAll(world.Groups, other => other.Stratum == group.Stratum);

        // Each group's share of the people who are still well, visit by visit.
        Dictionary<Group, double> well = world.Groups.ToDictionary(group => group, group => group.Share);
        for (int visit = 0; visit < visits; visit++)
        {
            var survived = well.ToDictionary(
                each => each.Key,
                each => each.Value * Math.Exp(-world.Product(each.Key) / visits)
            );
            double Arriving(Group group) => Alike(group).Sum(other => survived[other]) * group.Share * World.Strata;
            well = world.Groups.ToDictionary(
                group => group,
                group => (1 - redrawn) * survived[group] + redrawn * Arriving(group)
            );
        }

        IEnumerable<Row> Person(Random random, int id)
        {
            Group group = random.Pick(world.Groups, each => each.Share);
            for (int visit = 0; visit < visits; visit++)
            {
                var (start, end) = ((double)visit / visits, (double)(visit + 1) / visits);
                double time = start + Exponential.Sample(random, world.Product(group));
                yield return new(group, time < end ? 1 : 0, People: 1)
                {
                    Entry = start,
                    Time = Math.Min(time, end),
                    Unit = id,
                };
                if (time < end || random.NextDouble() < lost / visits)
                {
                    yield break;
                }

                group = random.NextDouble() < redrawn ? random.Pick(Alike(group), each => each.Share) : group;
            }
        }

        Estimate Analyse(Random random) =>
            Enumerable
                .Range(0, world.People)
                .SelectMany(id => Person(random, id))
                .Data(("entry", row => row.Entry))
                .Cox("Surv(entry, time, disease) ~ dose + age", person: "unit")
                .Paf(NoExposure, time: 1);

        double riskUnexposed = world.Groups.Sum(group => group.Share * world.Risk(Unexposed(group)));
        return new(1 - riskUnexposed / (1 - well.Values.Sum()), Analyse);
    }

    /// <summary>
    /// One study's rate ratios by level, as a paper prints them, put with the population's exact shares. The study has
    /// this many times the population's odds of being exposed. It has ten times the setting's cases, as a published one
    /// would.
    /// </summary>
    public static Design PublishedLevels(World world, double tilt)
    {
        IGrouping<double, Group>[] levels = [.. world.Groups.GroupBy(group => group.Dose)];
        double[] shares = Array.ConvertAll(levels, level => level.Sum(group => group.Share));
        double[] risks = Array.ConvertAll(levels, level => world.Risk(level.First()));
        double[] times = [.. shares.Select((share, level) => 10 * world.People * share * (level == 0 ? 1 : tilt))];

        Estimate Analyse(Random random)
        {
            double[] cases = [.. times.Zip(risks, (time, risk) => (double)Poisson.Sample(random, time * risk))];
            Uncertain Quoted(int level)
            {
                double ratio = cases[level] / times[level] / (cases[0] / times[0]);
                double factor = Math.Exp(DesignCoverage.Z * Math.Sqrt(1 / cases[level] + 1 / cases[0]));
                return Uncertain.FromRatioInterval(ratio, ratio / factor, ratio * factor);
            }

            // A paper with an empty level would have merged it with another, and printed no such ratio.
            if (cases.Contains(0))
            {
                return Analyse(random);
            }

            Uncertain[] ratios = [.. Enumerable.Range(1, levels.Length - 1).Select(Quoted)];
            return Published.FromPrevalence(ratios, [.. shares[1..]], adjusted: false).Paf();
        }

        return new(world.Paf, Analyse);
    }

    /// <summary>A cohort's PAF adjusted for the confounder, less its crude PAF.</summary>
    public static Design AdjustedLessCrude(World world)
    {
        Group[] unexposed = Array.FindAll(world.Groups, group => !group.IsExposed);
        double crudeRisk =
            unexposed.Sum(group => group.Share * world.Risk(group)) / unexposed.Sum(group => group.Share);

        Estimate Analyse(Random random)
        {
            StudyData data = random.Sample(world, Cohort).Rows().Data();
            Estimate PafBy(string model) => data.Logistic(Cohort, model, "people").Paf(NoExposure);
            return PafBy(Model).Minus(PafBy("disease ~ dose"));
        }

        return new(world.Paf - (1 - crudeRisk / world.OverallRisk), Analyse);
    }

    private static Group Unexposed(Group group) => group with { Dose = 0 };

    /// <summary>Log-normal, and the same in every study of a design.</summary>
    private static double[] Sizes(int count, double spread)
    {
        var random = new Random(count);
        return Draw.Repeat(count, () => Math.Exp(spread * Normal.Sample(random, 0, 1)));
    }
}
