using CsCheck;
using static AttributableRisk.StudyDesign;
using static AttributableRisk.Tests.ModelExamples;

namespace AttributableRisk.Tests;

/// <summary>A default interval is one named method's two limits, and that method is the same at every level.</summary>
public class NamedAndNestedTests
{
    private static readonly double[] Levels = [0.8, 0.9, 0.95, 0.99];

    [Fact]
    public void The_log_complement_is_never_moved_to_follow_a_ratio()
    {
        RiskModel model = BirthCohort("low ~ smoke + age");

        Near(-0.008, model.Paf("smoke", IntervalMethod.LogComplement).Lower, 5e-4);
        Assert.Equal(IntervalMethod.ModelScore, model.Paf("smoke").Interval);
        Holds((interval, level) => model.Paf("smoke", interval, level));
    }

    [Fact]
    public void It_holds_for_any_table() =>
        ForAll(
            Gen.Select(Gen.Enum<StudyDesign>(), Gen.Int[0, 40].Array[4], Gen.Bool),
            table =>
            {
                var (design, n, hasPrevalence) = table;
                TwoByTwoStudy study = Study.Of(design, n[0], n[1] + 1, n[2] + 1, n[3] + 1);
                study = hasPrevalence ? study.WithExposurePrevalence(0.05) : study;
                Holds((interval, level) => study.Paf(interval, level));
            },
            cases: 200
        );

    [Fact]
    public void It_holds_for_strata_levels_and_models() =>
        ForAll(
            Gen.Select(Gen.Bool.Select(isCohort => isCohort ? Cohort : CaseControl), Gen.Int[1, 90].Array[8]),
            tables =>
            {
                var (design, counts) = tables;
                StudyData data = FromRows(
                    ["y", "x", "z", "n"],
                    counts.Select((n, cell) => new double[] { cell % 2, cell / 2 % 2, cell / 4, n })
                );
                StratifiedStudy strata = data.Stratified(design, "y", "x", ["z"], "n");
                RiskModel model = data.Logistic(design, "y ~ x + z", "n");
                PolytomousStudy levels = data.Derive("level = x + z").Polytomous(design, "y", "level", "0", count: "n");

                Holds(strata.Paf);
                Holds(strata.CaseWeightedPaf);
                Holds((interval, level) => model.Paf("x", interval, level));
                Holds((interval, level) => levels.ByLevel(interval, level)[0]);
            },
            cases: 60
        );

    [Fact]
    public void It_holds_for_pairs_as_counts_as_strata_and_as_a_model() =>
        ForAll(
            Gen.Int[1, 15].Array[4],
            n =>
            {
                IEnumerable<int> kinds = n.SelectMany((count, kind) => Enumerable.Repeat(kind, count));
                StudyData data = FromRows(
                    ["y", "x", "set"],
                    kinds.SelectMany((kind, set) => new double[][] { [1, kind / 2, set], [0, kind % 2, set] })
                );
                RiskModel model = data.ConditionalLogistic("y ~ x", "set");

                Holds(Study.MatchedPairs(n[3], n[2], n[1], n[0]).Paf);
                Holds(data.Stratified(CaseControl, "y", "x", ["set"]).Paf);
                Holds((interval, level) => model.Paf("x", interval, level));
            },
            cases: 20
        );

    [Fact]
    public void It_holds_with_weights_clusters_and_dispersion()
    {
        RiskModel[] models =
        [
            StudyData.Read(Awkward("unequal-weights.csv")).WithSurvey("w").Logistic(Cohort, "y ~ e + z"),
            StudyData
                .Read(Awkward("one-exposed-town.csv"))
                .Derive("e = town < 4")
                .Logistic(Cohort, "y ~ e", cluster: "town"),
            StudyData.Read(Awkward("overdispersed.csv")).Derive("e = exposed").Poisson("cases ~ e + z", "years"),
        ];

        Assert.All(models, model => Holds((interval, level) => model.Paf("e", interval, level)));
    }

    [Fact]
    public void Pooling_uses_the_imputations_own_limits_at_every_level_or_at_none() =>
        ForAll(
            Gen.Int[2, 40].Array[4],
            n =>
            {
                Estimate Pooled(double level) =>
                    RubinsRules.Pool([
                        .. Enumerable
                            .Range(0, 3)
                            .Select(more => Study.CaseControl(n[0] + more, n[1], n[2], n[3]).Paf(level: level)),
                    ]);

                Estimate[] pooled = Array.ConvertAll(Levels, Pooled);

                Assert.Single(pooled.DistinctBy(paf => paf.Notes.Any(note => note.Contains("own limits"))));
                AreNested(pooled);
            },
            cases: 100
        );

    private static void Holds(Func<IntervalMethod, double, Estimate> paf)
    {
        Estimate[] byDefault = Array.ConvertAll(Levels, level => paf(IntervalMethod.Default, level));

        Assert.Single(byDefault.DistinctBy(estimate => estimate.Interval));
        Assert.All(byDefault, estimate => Assert.Equal(estimate.Limits, paf(estimate.Interval, estimate.Level).Limits));
        AreNested(byDefault);
    }

    private static void AreNested(Estimate[] narrowestFirst) =>
        Assert.All(narrowestFirst.Zip(narrowestFirst[1..]), pair =>
            Assert.True(pair.Second.Lower <= pair.First.Lower && pair.First.Upper <= pair.Second.Upper, $"{pair}")
        );
}
