using MathNet.Numerics.Statistics;
using static AttributableRisk.StudyDesign;

namespace AttributableRisk.Tests;

public class ImputationTests
{
    [Fact]
    public void Warnings_that_name_different_columns_are_all_kept()
    {
        string[] merged = new Imputations([1, 2, 3]).MergeNotes([
            ["The model's term 'x1' drifts (p = 0.031)."],
            ["The model's term 'x2' drifts (p = 0.031).", "Level '1' of x3 is empty."],
            ["The model's term 'x1' drifts (p < 0.001).", "Level '2' of x3 is empty.", "Level '1' of x4 is empty."],
        ]);

        // Only the second warning about x1 is a repeat. The first note is on the pooling itself.
        Assert.Equal(1 + 5, merged.Length);
        Assert.Single(merged, note => note.Contains("'x1'"));
    }

    private const string Model = "low ~ smoke + lwt + age";

    private static readonly StudyData Stacked = Data("birth-weight-imputed");
    private static readonly StudyData Imputed = Stacked.WithImputations(".imp");

    [Fact]
    public void A_ratio_is_pooled_as_its_logarithm()
    {
        Estimate[] each =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(number => Imputed.Imputation(number).ModifiedPoisson(Model).Coefficients()[1]),
        ];
        double variance =
            each.Average(beta => Math.Pow(beta.StandardError, 2)) + 1.2 * each.Select(beta => beta.Value).Variance();

        Estimate ratio = Imputed.ModifiedPoisson(Model).Ratios()["smoke"];

        Close(Math.Exp(each.Average(beta => beta.Value)), ratio.Value);
        Close(ratio.Value * Math.Sqrt(variance), ratio.StandardError);
    }

    [Fact]
    public void A_model_of_imputed_data_is_the_pool_of_its_models()
    {
        static Estimate Paf(StudyData data) => data.Where("age > 18").DoublyRobust(Cohort, Model, "smoke ~ age").Paf();

        Same(Imputed.Pool(Paf), Paf(Imputed));
    }

    [Fact]
    public void Identical_imputations_give_the_answer_of_the_complete_data()
    {
        StudyData melanoma = Data("melanoma");
        StudyData twice = StudyData.Merge(melanoma.Derive("m = 1"), melanoma.Derive("m = 2")).WithImputations("m");
        static Estimate Paf(StudyData data) =>
            data.Cox("Surv(days, status == 'melanoma') ~ ulcer + age")
                .WithCompeting("other")
                .Paf("ulcer", 3000, IntervalMethod.LogComplement);

        Estimate pooled = Paf(twice);

        Same(Paf(melanoma), pooled);
        Close(Paf(melanoma).Lower, pooled.Lower);
        Assert.Equal(0, pooled.MissingInformation);
    }

    [Fact]
    public void A_condition_counts_the_rows_of_one_imputation_wherever_it_stands()
    {
        int young = (int)Data("birth-weight").Where("age < 18").ToDataFrame("age").Rows.Count;

        Notes(Imputed.Where("age >= 18").Logistic(Cohort, Model), $"{young} rows were left out");
        Notes(
            Stacked.Where("age >= 18").WithImputations(".imp").Logistic(Cohort, Model),
            $"{young} rows were left out"
        );
    }

    [Fact]
    public void A_domain_of_an_imputed_survey_has_the_units_of_one_imputation()
    {
        RiskModel model = Imputed.WithSurvey("age").Where("age >= 20").Logistic(Cohort, "low ~ smoke");

        Assert.Contains("over 189 sampling units", model.Summary(["smoke"]).ToReport().Method);
    }

    [Fact]
    public void The_pooled_error_is_the_spread_of_the_estimates()
    {
        // Of 400 cases and 400 controls, 120 of each lack their exposure, which is drawn from its posterior.
        static IEnumerable<Estimate> Study(Generator random)
        {
            double[] exposed = [random.Draw(280, 0.3), random.Draw(280, 0.5)];
            IEnumerable<double[]> Completed(int number, int y)
            {
                double a = random.Gamma(exposed[y] + 0.5);
                double all = exposed[y] + random.Draw(120, a / (a + random.Gamma(280.5 - exposed[y])));
                return
                [
                    [number, y, 1, all],
                    [number, y, 0, 400 - all],
                ];
            }

            var rows = Enumerable.Range(1, 5).SelectMany(number => Completed(number, 0).Concat(Completed(number, 1)));
            StudyData data = ModelExamples.FromRows(["m", "y", "x", "n"], rows).WithImputations("m");
            return [data.Pool(each => each.CaseControl("y", "x", "n").Paf(), "n")];
        }

        ErrorsMatchSpread(Study, replicates: 1000);
    }

    [Fact]
    public void An_imputation_with_a_PAF_of_1_is_pooled_on_the_PAFs_own_scale()
    {
        StudyData data = Csv("m,y,x,n\n1,1,1,10\n1,0,1,40\n1,0,0,50\n2,1,1,9\n2,1,0,1\n2,0,1,41\n2,0,0,49\n");

        Estimate paf = data.WithImputations("m").Pool(each => each.Cohort("y", "x", "n").Paf(), "n");

        Close((1 + 0.8) / 2, paf.Value);
        Assert.Equal(1, paf.Upper);
        Notes(paf, "on their own scale");
    }

    [Theory]
    [InlineData("1,1,1\n1,0,0\n2,1,1\n3,1,0\n3,0,1", "imputation 2 (from line 4) has 1 row", "different sizes")]
    [InlineData("0,1,1\n0,0,\n1,0,1\n2,0,0", "imputation 0 (from line 2) has 2 rows", "mi convert flong")]
    [InlineData("0,1,\n1,1,1", "1 imputation beside", "at least 2")]
    [InlineData("1,1,1\n,0,0", "line 3", "has no value")]
    [InlineData("1,1,1\n1.5,0,0", "line 3", "numbered 1, 2, 3")]
    public void Imputations_that_are_not_whole_are_refused(string rows, string place, string cause) =>
        Refuses(() => Csv("m,y,x\n" + rows).WithImputations("m").Logistic(Cohort, "y ~ x"), place, cause);

    [Fact]
    public void Stacked_imputations_are_never_counted_silently()
    {
        Refuses(() => Imputed.Cohort("low", "smoke"), "data.Pool");
        Refuses(() => Imputed.Describe(), "data.Imputation(1)");
        Refuses(() => Imputed.Flow(), "data.Imputation(1)");
        Notes(Stacked.Cohort("low", "smoke").Paf(), "usually numbers imputations");
        Assert.DoesNotContain(Stacked.Where("`.imp` == 2").Cohort("low", "smoke").Notes, note =>
            note.Contains("usually")
        );
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(11, true)]
    public void Losing_more_than_a_tenth_of_the_rows_points_to_imputation(int lacking, bool points)
    {
        StudyData data = Csv($"y,x,n\n1,1,20\n0,1,20\n1,0,10\n0,0,40\n1,,{lacking}\n");

        Assert.Equal(points, data.Cohort("y", "x", "n").Notes.Any(note => note.Contains("--imputation")));
    }
}
