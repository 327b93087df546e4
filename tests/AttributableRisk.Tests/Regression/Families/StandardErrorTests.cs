using static AttributableRisk.IntervalMethod;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

/// <summary>The models with a baseline hazard or a further model, in which every part has an influence.</summary>
public class StandardErrorTests
{
    private const int Clusters = 20;
    private const double Nudge = 1e-5;

    private static readonly Dictionary<string, Func<StudyData, IEnumerable<Estimate>>> Questions = new()
    {
        ["modified Poisson"] = data => EveryKind(data.ModifiedPoisson("y ~ x + v + z")),
        ["doubly robust"] = data =>
        {
            DoublyRobustModel model = data.DoublyRobust(Cohort, "y ~ x + v", "x ~ z");
            return [model.Paf(Wald), .. model.PafBy("v", Wald)];
        },
        ["pathways"] = data =>
        {
            PathwayModel model = data.Pathways(Cohort, "y ~ x * m + n + v + z", ["m ~ x + z", "n ~ x + v"]);
            return [.. model.Pafs("x", Wald), .. EveryKind(model.Total)];
        },
        ["strata"] = data => EveryKind(data.Cox("Surv(exit, status == 1) ~ x + v + z + strata(n)").At(1.5)),
        ["late entry"] = data => EveryKind(data.Cox("Surv(entry, exit, status == 1) ~ x + v + z").Between(0.3, 1.5)),
        ["competing events"] = data =>
            EveryKind(
                data.Cox("Surv(entry, exit, status == 1) ~ x + v + z + strata(n)").WithCompeting("2").Between(0.3, 1.5)
            ),
        ["heavy ties"] = data => EveryKind(data.Cox("Surv(ceiling(2 * exit), status == 1) ~ x + v + z").At(3)),
        ["tied competing events"] = data =>
            [data.Cox("Surv(ceiling(2 * exit), status == 1) ~ x + z").WithCompeting("2").Paf("x", 3, Wald)],
        ["tied recurrent cases"] = data =>
            [data.Cox("Surv(start, ceiling(2 * stop) / 2, status == 1) ~ x + z", person: "person").Paf("x", 4, Wald)],
        ["a changing exposure"] = data =>
        {
            // Only a person's second row can end in a case, so that nobody is followed after one.
            CoxModel model = data.Derive("half = person %% 2")
                .Derive("begin = ifelse(start > 0, 0.3 + person %% 5 / 10, 0)")
                .Derive("end = ifelse(start > 0, begin + stop - start, 0.3 + person %% 5 / 10)")
                .Cox("Surv(begin, end, start > 0 & status == 1) ~ x + v + z + strata(half)", person: "person");
            return [.. EveryKind(model.At(1.7)).Take(3)];
        },
        ["recurrent cases"] = data =>
            EveryKind(data.Cox("Surv(start, stop, status == 1) ~ x + v + z", person: "person").Between(0, 4)),
    };

    public static TheoryData<string> Names => [.. Questions.Keys];

    /// <summary>A replicate that nudges one cluster's weight measures that cluster's influence.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void With_weights_and_clusters_the_error_is_that_of_numerical_derivatives(string name)
    {
        StudyData data = Draw(new(3, 0));
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            data = data.Derive($"nudged{cluster} = w * (1 + {Show.Exact(Nudge)} * (cluster == {cluster}))");
        }

        double scale = Clusters / (Clusters - 1.0) / (Nudge * Nudge);

        Estimate[] analytic = [.. Questions[name](data.WithSurvey("w", "cluster"))];
        Estimate[] numerical = [.. Questions[name](data.WithReplicateWeights("w", "nudged", scale))];

        Assert.All(numerical.Zip(analytic), pair => Same(pair.First, pair.Second, 1e-4));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_error_is_the_spread_of_the_estimates(string name) =>
        ErrorsMatchSpread(random => Questions[name](Draw(random)), replicates: 500);

    private static Estimate[] EveryKind(RiskModel model) =>
        [
            model.Paf("x", Wald),
            model.PafBy("x", "v", Wald)[0],
            model.SequentialPafs(["v", "x"], Wald)[1],
            model.AveragePafs(["x", "v"], Wald)[0],
        ];

    /// <summary>
    /// Two exposures x and v, a confounder z and two mediators. Each pair of rows can also be one person.
    /// </summary>
    private static StudyData Draw(Generator random)
    {
        double Chance(double logOdds) => random.Draw(1, 1 / (1 + Math.Exp(-logOdds)));
        double[] Row(int row)
        {
            double z = 2 * random.Uniform() - 1;
            double x = Chance(z - 0.3);
            double v = Chance(-0.5);
            double m = Chance(x + z - 0.5);
            double n = Chance(0.8 * x - 0.4);
            double effect = 0.6 * x + 0.5 * v + 0.4 * z + 0.5 * m + 0.4 * n;

            double entry = 0.4 * random.Uniform();
            double ill = random.Gamma(1) / (0.2 * Math.Exp(effect));
            double dead = random.Gamma(1) / (0.2 * Math.Exp(0.5 * x));
            var (wait, status) = new[] { (ill, 1), (dead, 2), (1.5 + 0.5 * random.Uniform(), 0) }.Min();
            double start = 2.5 * (row % 2);
            double[] design = [row / 2, row / 2 % Clusters, 1 + row / 2 % 3];
            return [x, v, z, m, n, Chance(effect - 1.8), entry, entry + wait, start, start + wait, status, .. design];
        }

        string[] names =
        [
            "x",
            "v",
            "z",
            "m",
            "n",
            "y",
            "entry",
            "exit",
            "start",
            "stop",
            "status",
            "person",
            "cluster",
            "w",
        ];
        return ModelExamples.FromRows(names, Enumerable.Range(0, 600).Select(Row));
    }
}
