using MathNet.Numerics.Distributions;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

public class FewClustersTests
{
    private static readonly StudyData Towns = StudyData.Read(Awkward("one-exposed-town.csv"));

    [Theory]
    [InlineData("town == 0")]
    [InlineData("town != 0")]
    public void With_one_cluster_on_either_side_no_method_gives_an_interval(string exposed)
    {
        RiskModel model = Fit(Towns.Derive($"e = {exposed}"));
        IntervalMethod[] methods =
        [
            IntervalMethod.Default,
            IntervalMethod.Wald,
            IntervalMethod.ModelScore,
            IntervalMethod.Bootstrap,
        ];
        Estimate[] estimates = [.. methods.Select(method => model.Paf("e", method)), model.Ratios()["e"]];

        Assert.All(estimates, estimate => Assert.True(double.IsFinite(estimate.Value)));
        Assert.All(estimates, estimate => Assert.True(double.IsNaN(estimate.StandardError) && !estimate.HasLimits));
        Assert.All(estimates, estimate => Notes(estimate, "lies in a single cluster"));
        Assert.True(model.Ratios()["age"].HasLimits);
        Assert.Contains("These data give no confidence limits", model.Paf("e").Methods());
    }

    [Fact]
    public void One_exposed_cluster_is_found_in_a_survey_in_imputations_and_in_a_dose()
    {
        StudyData imputed = StudyData.Merge(Towns.Derive("m = 1"), Towns.Derive("m = 2")).WithImputations("m");

        Assert.False(Towns.WithSurvey("age", "town").Logistic(Cohort, "y ~ e").Paf("e").HasLimits);
        Assert.False(Fit(imputed).Paf("e").HasLimits);
        Assert.False(Fit(Towns.Derive("e = 7 * e")).Paf(Counterfactual.AtMost("e", 2)).HasLimits);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void The_degrees_of_freedom_are_one_fewer_than_the_exposed_clusters(int exposed)
    {
        StudyData data = Towns.Derive($"e = town < {exposed}");
        double LogRatio(StudyData rows) => rows.Logistic(Cohort, "y ~ e + age").Coefficients()["e"].Value;
        double whole = LogRatio(data);
        double squares = Enumerable
            .Range(0, 20)
            .Sum(town => Math.Pow(LogRatio(data.Where($"town != {town}")) - whole, 2));

        Estimate coefficient = Fit(data).Coefficients()["e"];

        Close(
            whole + StudentT.InvCDF(0, 1, exposed - 1, 0.975) * Math.Sqrt(squares * 19 / 20),
            coefficient.Upper,
            1e-6
        );
        Notes(Fit(data).Paf("e"), $"in only {exposed} clusters");
    }

    [Fact]
    public void A_stray_exposed_person_elsewhere_does_not_make_one_town_many()
    {
        StudyData data = Towns.Derive("e = town == 0 | (age == 50 & town < 12)");

        Notes(Fit(data).Paf("e"), "lies mostly in 1 of the clusters");
        Assert.False(Fit(data).Paf("e").Limits.Exclude(0));
    }

    [Fact]
    public void Unequal_weights_warn_and_a_wider_level_holds_a_narrower()
    {
        RiskModel model = StudyData.Read(Awkward("unequal-weights.csv")).WithSurvey("w").Logistic(Cohort, "y ~ e + z");

        Assert.True(model.Paf("e", level: 0.95).Lower < model.Paf("e", level: 0.9).Lower);
        Notes(model.Paf("e"), "The weights are so unequal that the 44 cases");
    }

    [Fact]
    public void Weights_that_only_oversample_the_cases_are_not_called_unequal() =>
        Assert.DoesNotContain(
            Data("birth-weight").Derive("w = ifelse(low, 1, 50)").WithSurvey("w").Logistic(Cohort, "low ~ ht").Notes,
            note => note.Contains("so unequal")
        );

    private static RiskModel Fit(StudyData data) => data.Logistic(Cohort, "y ~ e + age", cluster: "town");
}
