using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static AttributableRisk.IntervalMethod;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

public class DifferenceTests
{
    private static readonly StudyData Births = Data("birth-weight");

    [Fact]
    public void Two_models_of_the_same_people_have_the_difference_of_the_reference()
    {
        JsonNode expected = Pitfall("twoModels");
        var (value, error) = ((double)expected["difference"]["value"], (double)expected["difference"]["standardError"]);

        // Each model reads the file for itself.
        Estimate[] pafs =
        [
            .. expected["models"].AsArray().Select(model => ModelExamples.BirthCohort((string)model).Paf("smoke")),
        ];
        Estimate difference = pafs[0].Minus(pafs[1]);

        Near(value, difference.Value, 1e-6);
        Close(error, difference.StandardError, 1e-4);
        Close(value - 1.959964 * error, difference.Lower, 1e-3);
        Close(2 * Normal.CDF(0, 1, -value / error), difference.PValue, 1e-3);
        Close(error, ((Uncertain)pafs[0] - pafs[1]).StandardError, 1e-4);
        Assert.Equal(difference.PValue, (double)JsonNode.Parse(difference.ToJson())["estimate"]["pValue"]);
        Assert.Contains($"; {Show.PValue(difference.PValue)})", difference.ToHtml());
    }

    [Fact]
    public void A_table_stands_for_the_model_with_the_exposure_alone()
    {
        Estimate adjusted = Births.Logistic(Cohort, "low ~ smoke + race").Paf("smoke");

        Same(
            adjusted.Minus(Births.Logistic(Cohort, "low ~ smoke").Paf("smoke")),
            adjusted.Minus(Births.Cohort("low", "smoke").Paf()),
            1e-7
        );
    }

    [Fact]
    public void Two_tables_of_the_same_rows_covary_as_one_tables_counts_do()
    {
        StudyData doctors = Data("british-doctors");
        StratifiedStudy study = doctors.Stratified(PersonTime, "deaths", "smoker", ["age"], time: "person_years");
        Estimate crude = doctors.PersonTime("deaths", "smoker", "person_years").Paf();

        Same(study.Paf().Minus(study.Crude.Paf()), study.Paf().Minus(crude));
    }

    [Fact]
    public void Estimates_of_different_people_are_independent()
    {
        Estimate PafIn(string race) =>
            Births.Where($"race == '{race}'").Logistic(Cohort, "low ~ smoke + age").Paf("smoke");

        Close(
            double.Hypot(PafIn("white").StandardError, PafIn("other").StandardError),
            PafIn("white").Minus(PafIn("other")).StandardError
        );
        Close(0.05, new Estimate(0.3, 0.03, 0.24, 0.36).Minus(new Estimate(0.2, 0.04, 0.12, 0.28)).StandardError);
    }

    [Fact]
    public void Two_domains_of_a_survey_covary_as_two_subgroups_of_one_model_do()
    {
        StudyData survey = Data("nhanes-cholesterol")
            .WithSurvey("weight", "psu", "stratum")
            .Derive("white = race == 2");
        EstimateList together = survey
            .Logistic(CrossSectional, "high_cholesterol ~ female * white")
            .PafBy("female", "white");
        Estimate Domain(int white) =>
            survey.Where($"white == {white}").Logistic(CrossSectional, "high_cholesterol ~ female").Paf("female");

        Same(together[1].Minus(together[0]), Domain(1).Minus(Domain(0)), 1e-7);
    }

    [Fact]
    public void Replicate_weights_give_the_difference_that_the_clusters_behind_them_give()
    {
        const int Clusters = 7;
        const double Nudge = 1e-5;
        StudyData data = Births.Derive($"cluster = age %% {Clusters}");
        for (int cluster = 0; cluster < Clusters; cluster++)
        {
            data = data.Derive($"nudged{cluster} = lwt * (1 + {Show.Exact(Nudge)} * (cluster == {cluster}))");
        }

        double scale = Clusters / (Clusters - 1.0) / (Nudge * Nudge);

        Same(
            AdjustedLessCrude(data.WithReplicateWeights("lwt", "nudged", scale)),
            AdjustedLessCrude(data.WithSurvey("lwt", "cluster")),
            1e-4
        );
    }

    [Fact]
    public void Pooled_estimates_pool_their_differences()
    {
        StudyData imputed = Data("birth-weight-imputed").WithImputations(".imp");

        Estimate difference = AdjustedLessCrude(imputed);

        Same(imputed.Pool(AdjustedLessCrude), difference);
        Assert.Equal(difference.Limits.Exclude(0), difference.PValue < 0.05);
    }

    [Fact]
    public void Two_coefficients_of_one_model_covary()
    {
        EstimateList againstWhite = Births.Logistic(Cohort, "low ~ factor(race, ref = 'white')").Coefficients();
        EstimateList againstOther = Births.Logistic(Cohort, "low ~ factor(race, ref = 'other')").Coefficients();

        Same(againstOther["race = black"], againstWhite["race = black"].Minus(againstWhite["race = other"]), 1e-7);
    }

    [Fact]
    public void Rows_that_cannot_be_matched_give_no_interval_and_the_reason()
    {
        StudyData patients = Data("melanoma");
        Estimate byTable = patients.CompetingRisks("status", "ulcer", "days", "melanoma", "alive").Paf(3000);
        Estimate byModel = patients.Cox("status ~ ulcer", "days", caseValue: "melanoma").Paf("ulcer", 3000);

        Assert.False(byModel.Minus(byTable).HasLimits);
        Notes(byModel.Minus(byTable), "cannot be matched");
        Notes((Uncertain)byModel - byTable, "taken as independent");
    }

    [Fact]
    public void An_estimate_with_no_error_or_in_other_units_has_no_difference_to_test()
    {
        CohortStudy study = Study.Cohort(5, 10, 2, 10);

        Notes(study.Paf().Minus(Study.Cohort(5, 10, 0, 10).Paf()), "has no standard error");
        Assert.True(double.IsNaN(study.Paf().Minus(study.Paf()).PValue));
        Refuses(() => study.Paf().Minus(study.RiskRatio()), "different units");
    }

    [Fact]
    public void The_error_is_the_spread_of_the_differences() => ErrorsMatchSpread(Differences, replicates: 500);

    private static Estimate AdjustedLessCrude(StudyData data) =>
        data.Logistic(Cohort, "low ~ smoke + lwt")
            .Paf("smoke")
            .Minus(data.Logistic(Cohort, "low ~ smoke").Paf("smoke"));

    /// <summary>With a missing covariate, a subset, a table, clusters and a Cox model.</summary>
    private static IEnumerable<Estimate> Differences(Generator random)
    {
        double Chance(double logOdds) => random.Draw(1, 1 / (1 + Math.Exp(-logOdds)));
        double[] Person(int row)
        {
            double z = Chance(0);
            double x = Chance(1.5 * z - 1);
            double y = Chance(0.8 * x + z - 1.5);
            return [y, x, z, row % 3 == 0 ? double.NaN : z, row / 4, y == 1 ? random.Uniform() : 1];
        }

        StudyData data = ModelExamples.FromRows(
            ["y", "x", "z", "partly", "home", "t"],
            Enumerable.Range(0, 500).Select(Person)
        );
        Estimate adjusted = data.Logistic(Cohort, "y ~ x + z").Paf("x", Wald);
        return
        [
            adjusted.Minus(data.Cohort("y", "x").Paf(Wald)),
            adjusted.Minus(data.Logistic(Cohort, "y ~ x + partly").Paf("x", Wald)),
            data.Cohort("y", "x").Paf(Wald).Minus(data.Where("z == 1").Cohort("y", "x").Paf(Wald)),
            adjusted.Minus(data.Logistic(Cohort, "y ~ x", cluster: "home").Paf("x", Wald)),
            adjusted.Minus(data.Cox("y ~ x", "t").Paf("x", 1, Wald)),
        ];
    }
}
