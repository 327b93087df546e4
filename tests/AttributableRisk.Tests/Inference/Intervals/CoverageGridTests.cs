using AttributableRisk.Coverage;

namespace AttributableRisk.Tests;

/// <summary>A quick part of the grid in docs/validation.md.</summary>
public class CoverageGridTests
{
    private const int Studies = 150;
    private const double Goal = 0.93;

    /// <summary>With few cases, and few of them unexposed, the log complement fails in nearly every family.</summary>
    private static readonly Setting[] Corners =
    [
        new(Cases: 20, Exposure: 0.3, Paf: 0),
        new(Cases: 20, Exposure: 0.3, Paf: 0.5),
        new(Cases: 100, Exposure: 0.05, Paf: 0.2),
    ];

    public static TheoryData<string> Families => [.. Family.All.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Families))]
    public void The_default_interval_covers_the_truth_with_few_cases(string name)
    {
        Family family = Family.All.Single(each => each.Name == name);

        double[] coverages =
        [
            .. DesignCoverage.Of(family, Corners, Studies, seed: 1).Select(each => each.Default.Coverage.Value),
        ];

        // Two and a half Monte Carlo errors below the goal, for each corner and for their mean.
        static double Least(int studies) => Goal - 2.5 * Math.Sqrt(Goal * (1 - Goal) / studies);
        Assert.All(coverages, coverage => Assert.InRange(coverage, Least(Studies), 1));
        Assert.InRange(coverages.Average(), Least(Corners.Length * Studies), family.IsConservative ? 1 : 0.995);
    }

    [Theory]
    [InlineData("Mantel–Haenszel, case-control")]
    [InlineData("Matched pairs")]
    [InlineData("Logistic, cohort")]
    [InlineData("Cox")]
    [InlineData("6 clusters")]
    public void It_covers_where_the_log_complement_fails(string name)
    {
        Family family = Family.All.Single(each => each.Name == name);

        DesignCoverage design = DesignCoverage.Of(
            family,
            [new(Cases: 20, Exposure: 0.9, Paf: 0.5)],
            2 * Studies,
            seed: 1
        )[0];

        Assert.InRange(design.Default.Coverage.Value, Goal, 1);
        Assert.InRange(design.LogComplement.Coverage.Value, 0, 0.8);
    }

    [Fact]
    public void With_ample_data_no_default_is_over_5_percent_wider_than_the_log_complement() =>
        Assert.All(Family.All.Where(family => family.CanBeAmple), family =>
            Assert.InRange(DesignCoverage.Of(family, [Setting.Ample], 3, seed: 1)[0].WidthOverLogComplement, 0.95, 1.05)
        );
}
